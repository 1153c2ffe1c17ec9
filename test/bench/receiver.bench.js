import { spawnSync } from 'node:child_process';
import { afterAll, describe, test } from 'vitest';
import { mean, median, range, rms } from '../../shared/math/stats';
import { CLI } from '../support/cli.js';
import { decoderSetUps, importedSetUp, replayOf } from '../support/decoder.js';
import { shareOf } from '../support/in-process.js';
import { figure, secondsOf } from './figure.js';
import { openTrials } from './pooled.js';

const [few, many] = await Promise.all([openTrials(0.08), openTrials()]);
afterAll(() => Promise.all([few.close(), many.close()]));

const worst = (values) => Math.max(...values.map(Math.abs));
const heldPercent = (runs) => 100 * shareOf(runs, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb);
const warnedPercent = (runs) => 100 * shareOf(runs, ({ warnings }) => warnings.length > 0);

describe.runIf(process.env.STIRBENCH_LAB_DATA)('an independent decoder (simulated)', () => {
  test('its curves, imported', async () => {
    const setUps = decoderSetUps();
    const read = await Promise.all(setUps.map((setUp) => importedSetUp(setUp)));
    const errors = (key) => read.map((each, index) => each[key] - (setUps[index][key] ?? 0));
    figure('efficiency of lossless antennas, RMS', rms(errors('efficiencyDb')), 'dB', { atMost: 0.25 });
    figure('efficiency of lossless antennas, worst', worst(errors('efficiencyDb')), 'dB', { atMost: 0.5 });
    figure('selectivity loss, RMS error', rms(errors('selectivityLossDb')), 'dB');
    figure('net diversity gain, RMS error', rms(errors('netDiversityGainDb')), 'dB', { atMost: 0.3 });
    figure('TIS, worst error', worst(errors('tisDbm')), 'dB', { atMost: 0.25 });
    figure('widest ±', worst(read.map(({ uncertaintyDb }) => uncertaintyDb)), 'dB', { atMost: 0.6 });
  });

  test('its thresholds, replayed', async () => {
    const all = [];
    for (const setUp of decoderSetUps()) {
      const { plan, virtual } = replayOf(setUp);
      const runs = await few.run('measure', plan, virtual);
      all.push(...runs);
      if (setUp.file !== '1x1-mcs19-10mhz-60ns.csv') continue;
      figure('subframes for 1x1, 10 MHz, 60 ns', mean(runs.map(({ subframes }) => subframes)), '', { atMost: 70_000 });
    }
    figure('runs with a warning', warnedPercent(all), '%', { atMost: 3 });
    figure('interval holds the truth', heldPercent(all), '%', { atLeast: 92, atMost: 98 });
  });
});

describe('the virtual device that decodes by information (simulated)', () => {
  test.each([
    ['1x1', 10, 'light', 5],
    ['1x1', 20, 'empty', 19],
    ['2x2', 10, 'light', 25],
  ])('%s, %s MHz, %s, MCS %s', async (antennas, mhz, loading, mcs) => {
    const runs = await many.run(
      'measure',
      { methods: ['fast'], antennas: [antennas], bandwidthsMhz: [mhz], mcs },
      { loading },
    );
    const name = `${antennas}, ${mhz} MHz, ${loading}, MCS ${mcs}`;
    figure(`${name}: bias`, Math.abs(mean(runs.map(({ errorDb }) => errorDb))), 'dB', { atMost: 0.05 });
    figure(`${name}: interval holds the truth`, heldPercent(runs), '%', { atLeast: 92, atMost: 98 });
    figure(`${name}: runs with a warning`, warnedPercent(runs), '%', { atMost: 3 });
  });

  test.each([0.2, 1, 2, 3, 'shoulder'])('TIS at 0.05 BLER with no cable, edge %s', async (edge) => {
    const runs = await many.run('airEdge', { methods: ['fast'] }, { edge });
    figure(`edge ${edge}: RMS error`, rms(runs.map(({ errorDb }) => errorDb)), 'dB', { atMost: 0.3 });
    figure(`edge ${edge}: interval holds the truth`, heldPercent(runs), '%');
    figure(`edge ${edge}: longest added time`, worst(runs.map(({ extraSeconds }) => extraSeconds)), 's', {
      atMost: 20,
    });
  });
});

test.each([
  [1, 20, 210],
  [2, 20, 1000],
])('the model of a new set-up: %s antennas, %s MHz, %s ns', async (antennas, mhz, ns) => {
  const args = [CLI, 'model', '--tx', antennas, '--rx', antennas, '--bandwidth', mhz, '--delay-spread', ns].map(String);
  const timesS = [];
  for (const extra of range(10).map((index) => (index % 2 ? ['--mcs', '19'] : [])))
    timesS.push(await secondsOf(() => spawnSync(process.execPath, [...args, ...extra])));
  const [plainS, realS] = [0, 1].map((side) => median(timesS.filter((_, index) => index % 2 === side)));
  figure(`${antennas}×${antennas}, ${ns} ns: time over the paper's model, from cold`, realS - plainS, 's', {
    atMost: 0.5,
  });
});
