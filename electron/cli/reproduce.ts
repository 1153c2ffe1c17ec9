import type { Command } from 'commander';
import { formatNumber } from '../../shared/base/format';
import { rms } from '../../shared/math/stats';
import { recomputeTable1 } from '../../shared/model/paper/table-1';
import { MEASURED_SET_UPS } from '../../shared/model/paper/tables';
import { reproduceSetUps, type ReproductionOptions } from '../workstation/model/reproduction';
import { number, type CommonOptions } from './arguments';
import { print, table } from './output';
import { ProgressBar } from './progress-bar';
import { correctPaperPairs } from '../../shared/methods/edge/paper-correction';

type Pair = Record<'throughputTisDbm' | 'steppedTisDbm' | 'discrepancyDb', number>;

function table1Lines(rows: ReturnType<typeof recomputeTable1>): string[] {
  const keys = ['arrayDb', 'mimoDb', 'frequencyDb', 'totalDb', 'podAtTisPercent'] as const;
  const cells = rows.map(({ antennas, nfd, printed, computed, isMisprint }) => [
    antennas,
    nfd,
    ...keys.map((key) => `${formatNumber(computed[key], 2)} (${formatNumber(printed[key], 1)})`),
    isMisprint ? 'misprint' : '',
  ]);
  return [
    'Table 1: computed exactly (as printed in the paper)',
    table(cells, ['Antennas', 'N_fd', 'Array, dB', 'MIMO, dB', 'Frequency, dB', 'Total, dB', 'PoD(1), %', '']),
  ];
}

function summarise(pairs: Pair[]) {
  const setUps = MEASURED_SET_UPS.map((setUp, index) => ({ ...setUp, ...pairs[index]! }));
  return { setUps, rmsDiscrepancyDb: rms(pairs.map(({ discrepancyDb }) => discrepancyDb)) };
}

function pairLines(title: string, { setUps, rmsDiscrepancyDb }: ReturnType<typeof summarise>): string[] {
  const cells = setUps.map((each) => [
    each.antennas,
    each.bandwidthMhz,
    each.coherenceBandwidthMhz,
    each.nfd,
    ...[each.throughputTisDbm, each.steppedTisDbm, each.discrepancyDb].map((value) => formatNumber(value, 2)),
  ]);
  const head = [
    'Antennas',
    'MHz',
    'Coherence, MHz',
    'N_fd',
    'Throughput TIS, dBm',
    'Stepped TIS, dBm',
    'Discrepancy, dB',
  ];
  return ['', title, table(cells, head), `RMS discrepancy ${formatNumber(rmsDiscrepancyDb, 2, 'dB')}`];
}

export function addReproduceCommand(program: Command): void {
  program
    .command('reproduce')
    .description("recompute the paper's Table 1, and run its 18 set-ups on the virtual bench")
    .option('--edge <shape>', "the receiver's edge: paper, sharp, soft or shoulder", 'paper')
    .option('--fast', "the fast method in place of the paper's sweep")
    .option('--positions <n>', 'for the stepped method', number, 800)
    .option('--seed <n>', 'of the first set-up', number, 1)
    .action(async (options: CommonOptions & ReproductionOptions) => {
      const bar = new ProgressBar();
      const pairs = await reproduceSetUps(options, __dirname, (progress) => bar.show(progress, 'measuring 18 set-ups'));
      bar.clear();
      const table1 = recomputeTable1();
      const measuredInPaper = summarise(
        MEASURED_SET_UPS.map((each) => ({ ...each, discrepancyDb: each.steppedTisDbm - each.throughputTisDbm })),
      );
      const simulated = { edge: options.edge, ...summarise(pairs) };
      const corrected = correctPaperPairs();
      print(options, { table1, measuredInPaper, corrected, simulated }, () => [
        ...table1Lines(table1),
        ...pairLines(
          'Tables 2 and 3: MEASURED by Hussain, Kildal and Alayon Glazunov (discrepancies recomputed from their TIS)',
          measuredInPaper,
        ),
        `With the soft-threshold correction from their Table 4: ${formatNumber(corrected.rmsDiscrepancyDb, 2, 'dB')}`,
        ...pairLines(
          `The same set-ups: SIMULATED on the virtual bench, with ideal antennas and the "${options.edge}" edge`,
          simulated,
        ),
      ]);
    });
}
