import type { Command } from 'commander';
import { withSpread } from '../../shared/base/figure';
import { formatCount, formatDb, formatNumber, formatPercent } from '../../shared/base/format';
import { validate, z } from '../../shared/base/validate';
import type { SimulationResult } from '../../shared/model/simulation/result';
import { describeSimulation, parseSimulation, PROFILES, RECEIVERS } from '../../shared/model/simulation/settings';
import { onStopSignal } from '../workstation/host/stop-signals';
import { simulate } from '../workstation/model/simulations';
import { TaskPool } from '../workstation/workers/pool';
import { number, type CommonOptions } from './arguments';
import { print, table } from './output';
import { ProgressBar } from './progress-bar';

/** What a shell reports for a command that Ctrl-C ended. */
const CANCELLED_EXIT_CODE = 130;

const workersSchema = z.int().min(1).max(64).optional();

type Options = CommonOptions & Record<string, unknown>;

const settingsOf = (options: Options) =>
  parseSimulation({
    tx: options.tx,
    rx: options.rx,
    receiver: options.receiver,
    streams: options.streams,
    profile: options.profile,
    nfd: options.nfd,
    bandwidthMhz: options.bandwidth,
    coherenceBandwidthMhz: options.coherenceBandwidth,
    delaySpreadNs: options.delaySpread,
    txCorrelation: options.txCorrelation,
    rxCorrelation: options.rxCorrelation,
    efficienciesDb: options.efficiencies,
    kFactor: options.kFactor,
    thresholdSnrDb: options.thresholdSnr,
    draws: options.draws,
    seed: options.seed,
  });

function linesOf(result: SimulationResult): string[] {
  const { settings, levelUncertaintiesDb } = result;
  const streams = settings.streams > 1 ? result.streamLevelsOverThresholdDb : [];
  return [
    table([
      ['Simulated', describeSimulation(settings)],
      ['Sample', `${formatCount(settings.draws, 'draw')}, seed ${settings.seed}; each ± is a 95 % interval`],
      ['TIS, over threshold', withSpread(formatDb(result.tisOverThresholdDb), result.tisUncertaintyDb)],
      ['PoD(1)', `${formatPercent(result.podAtTis, 2)} ± ${formatPercent(result.podAtTisUncertainty, 2)}`],
      ...Object.entries(result.diversityGainsDb).map(([percent, gainDb]) => [
        `Diversity gain at ${percent} %`,
        withSpread(formatNumber(gainDb, 2, 'dBR'), levelUncertaintiesDb[percent]),
      ]),
      ...Object.entries(result.levelsOverThresholdDb).map(([percent, levelDb]) => [
        `${percent} % level, over threshold`,
        withSpread(formatDb(levelDb), levelUncertaintiesDb[percent]),
      ]),
      ...streams.map((levelsDb, index) => [`90 % level of stream ${index + 1}`, formatDb(levelsDb[90])]),
    ]),
  ];
}

async function run(options: Options): Promise<void> {
  const settings = settingsOf(options);
  const pool = new TaskPool(__dirname, validate(workersSchema, options.workers, 'number of workers'));
  const [bar, controller] = [new ProgressBar(), new AbortController()];
  const stopListening = onStopSignal(() => controller.abort());
  const result = await simulate(pool, settings, controller.signal, (progress) =>
    bar.show(progress, `of ${formatCount(settings.draws, 'draw')}`),
  ).finally(() => {
    stopListening();
    bar.clear();
    return pool.close();
  });
  if (result) return print(options, result, () => linesOf(result));
  print(options, { cancelled: true }, () => ['The simulation was cancelled.']);
  process.exitCode = CANCELLED_EXIT_CODE;
}

export function addSimulateCommand(program: Command): void {
  program
    .command('simulate')
    .description('Monte Carlo for receivers and channels that have no simple closed form')
    .option('--tx <n>', 'transmit antennas', number)
    .option('--rx <n>', 'receive antennas', number)
    .option('--receiver <name>', `${RECEIVERS.join(', ')}; by default mrc, or zf for 2 streams`)
    .option('--streams <n>', "1 or 2; by default the receiver's", number)
    .option('--nfd <n>', 'independent sub-channels', number)
    .option('--bandwidth <MHz>', 'with --coherence-bandwidth or --delay-spread, in place of --nfd', number)
    .option('--coherence-bandwidth <MHz>', "the chamber's coherence bandwidth", number)
    .option('--delay-spread <ns>', "the chamber's RMS delay spread", number)
    .option('--profile <name>', `${PROFILES.join(' sub-channels (the default), or an ')} delay profile`)
    .option('--tx-correlation <0-1>', 'field correlation of neighbouring transmit antennas', number)
    .option('--rx-correlation <0-1>', 'field correlation of neighbouring receive antennas', number)
    .option('--efficiencies <dB,dB>', 'one for each receive antenna, such as 0,-4', (text) =>
      text.split(',').map(number),
    )
    .option('--k-factor <ratio>', 'unstirred over stirred power, not in dB', number)
    .option('--threshold-snr <dB>', 'for mmse, the SNR that a stream needs; by default 10', number)
    .option('--draws <n>', 'by default 1e6', number)
    .option('--seed <n>', 'by default 1', number)
    .option('--workers <n>', 'threads; by default one for each core. The result does not depend on it', number)
    .action(run);
}
