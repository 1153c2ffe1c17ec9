import { expect, test } from 'vitest';
import { exponentialChannel } from '../../../drivers/virtual/channel';
import { Random } from '../../../shared/math/random';
import { linspace, mean, range } from '../../../shared/math/stats';
import { podModel } from '../../../shared/model/pod';
import { cli } from '../../support/cli.js';
import { rayleighCsv, rayleighRows } from '../../support/curves.js';
import { temporaryFile } from '../../support/folders.js';

const unrounded = (tx, rx, delaySpreadNs, widthMhz) =>
  podModel({ tx, rx, nfd: 1, profile: { delaySpreadNs, widthMhz } });

test.each([1, 2, 8])('with no delay spread it is the flat model, for %d antennas a side', (count) => {
  for (const overDb of [-12, -1, 0, 0.5, 3, 25])
    expect(unrounded(count, count, 0.001, 9).pod(overDb)).toBeCloseTo(
      podModel({ tx: count, rx: count, nfd: 1 }).pod(overDb),
      5,
    );
});

test.each([
  [1, 60, 9],
  [1, 210, 18],
  [2, 30, 18],
])('it matches drawn echoes: %d antennas a side, %d ns, %d MHz', (count, delaySpreadNs, widthMhz) => {
  const channel = exponentialChannel(1, count * count, delaySpreadNs, linspace(-0.48 * widthMhz, 0.48 * widthMhz, 25));
  const random = new Random(2);
  const powers = range(10_000).map(
    () =>
      2 *
      mean(
        channel
          .at(
            range(3).map(() => 360 * random.uniform()),
            0,
          )
          .map((part) => part * part),
      ),
  );
  const model = unrounded(count, count, delaySpreadNs, widthMhz);
  for (const pod of [0.1, model.podAtTis, 0.9]) {
    const threshold = 10 ** (-model.overTisDb(pod) / 10);
    expect(Math.abs(mean(powers.map((power) => Number(power >= threshold))) - pod)).toBeLessThan(0.015);
  }
});

test('a file is read with the model that is asked for, and the other one shows in the budget', async () => {
  const flags = ['--tx', 1, '--rx', 1, '--bandwidth', 10, '--coherence-bandwidth', 9, '--json'];
  const read = async (...more) =>
    (await cli(['analyze', temporaryFile('a.csv', rayleighCsv(-90)), ...flags, ...more])).json;
  const [paper, other] = [await read(), await read('--unrounded')];
  expect(other.podAtTis).toBeGreaterThan(paper.podAtTis + 0.005);
  expect(other.tisDbm).toBeCloseTo(-90 - 10 * Math.log10(-Math.log(other.podAtTis)), 2);
  expect(paper.budget.modelDb).toSatisfy((modelDb) => modelDb > 0.05 && modelDb < 0.2);
});

test('the fit serves a curve that stops at 88 %, and refuses one that stops at half', async () => {
  const upTo = (topDbm) => {
    const rows = rayleighRows(-90).flatMap(([dbm, pod]) => (dbm <= topDbm ? `${dbm},${18 * pod}` : []));
    return cli([
      'analyze',
      temporaryFile('a.csv', ['dBm,Mbps', ...rows].join('\n')),
      '--tx',
      1,
      '--rx',
      1,
      '--nfd',
      1,
      '--json',
    ]);
  };
  expect((await upTo(-81)).json).toMatchObject({
    tisDbm: expect.closeTo(-90, 1),
    maxThroughputMbps: expect.closeTo(18, 1),
    fit: { effectiveOrder: expect.closeTo(1, 1), levelsDbm: { 90: expect.closeTo(-80.23, 1) } },
    levelsDbm: { 90: null },
    warnings: [expect.stringContaining('stops short')],
  });
  expect(await upTo(-88)).toMatchObject({ code: 2, stderr: expect.stringContaining('--max-throughput') });
});
