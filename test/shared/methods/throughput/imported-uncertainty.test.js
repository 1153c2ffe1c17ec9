import { expect, test } from 'vitest';
import { readFile } from '../../../../shared/files/read-file';
import { fileSettingsSchema } from '../../../../shared/files/file-request';
import { Random } from '../../../../shared/math/random';
import { mean, range } from '../../../../shared/math/stats';
import { rayleighRows } from '../../../support/curves.js';
import { shareOf } from '../../../support/in-process.js';

const TIS_DBM = -90.4;

async function read(rows, { header = 'Throughput (Mbps)', full = 18.336, ...settings } = {}) {
  const text = [`Power (dBm),${header}`, ...rows.map(([dbm, pod]) => `${dbm},${(full * pod).toFixed(4)}`)].join('\n');
  const stated = fileSettingsSchema.parse({ tx: 1, rx: 1, nfd: 1, independentPositions: 1e5, ...settings });
  const { analysis, problem } = await readFile(Buffer.from(text), stated);
  expect(problem).toBeNull();
  return analysis;
}

/** Four equal branches: the sum of the Erlang distribution's terms. */
const steepRows = range(40).map((index) => {
  const x = 4 * 10 ** ((TIS_DBM + 98 - index) / 10);
  return [index - 98, Math.exp(-x) * (1 + x + x ** 2 / 2 + x ** 3 / 6)];
});

test.each([
  ['flat', rayleighRows(TIS_DBM), {}],
  ['flat, maximum stated', rayleighRows(TIS_DBM), { maxThroughputMbps: 18.336 }],
  ['steep', steepRows, { nfd: 4 }],
  ['steep, in per cent', steepRows, { nfd: 4, header: 'Throughput (%)', full: 100 }],
])('ripple on the plateau does not widen the ±: %s', async (_, rows, settings) => {
  const clean = await read(rows, settings);
  for (const seed of range(10)) {
    const random = new Random(seed);
    const ripple = () => (settings.full ? -0.04 * random.uniform() : 0.05 * (random.uniform() - 0.5));
    const rippled = await read(
      rows.map(([dbm, pod]) => [dbm, pod > 0.985 ? pod + ripple() : pod]),
      settings,
    );
    expect(rippled.uncertaintyDb).toBeLessThan(clean.uncertaintyDb + 0.02);
    expect(Math.abs(rippled.tisDbm - TIS_DBM)).toBeLessThan(0.1);
    expect(rippled.warnings).toEqual([]);
  }
});

test.each([
  ['flat', rayleighRows(TIS_DBM), {}, 0.02],
  ['flat and very noisy', rayleighRows(TIS_DBM), {}, 0.12],
  ['steep', steepRows, { nfd: 4 }, 0.06],
])('scatter on the slope does, by as much as it should: %s', async (_, rows, settings, spread) => {
  const runs = [];
  for (const seed of range(200)) {
    const random = new Random(seed);
    const noisy = rows.map(([dbm, pod]) => [
      dbm,
      Math.max(0, pod + spread * Math.sqrt(pod * (1 - pod)) * random.normal()),
    ]);
    runs.push(await read(noisy, { ...settings, maxThroughputMbps: 18.336 }));
  }
  const errorsDb = runs.map(({ tisDbm }) => Math.abs(tisDbm - TIS_DBM));
  expect(shareOf(runs, ({ uncertaintyDb }, index) => errorsDb[index] <= uncertaintyDb)).toBeGreaterThan(0.9);
  expect(mean(runs.map(({ uncertaintyDb }) => uncertaintyDb))).toBeLessThan(4.5 * mean(errorsDb));
});
