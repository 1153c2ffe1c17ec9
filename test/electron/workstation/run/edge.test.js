import { describe, expect, test } from 'vitest';
import { trueTisAtBlerDbm, trueTisDbm } from '../../../../drivers/virtual/device';
import { isForEdge } from '../../../../shared/lte/batch';
import { mean, range, rms } from '../../../../shared/math/stats';
import { cli, planWith } from '../../../support/cli.js';
import { decoderSetUps, replayOf } from '../../../support/decoder.js';
import { temporaryFile, temporaryFolder } from '../../../support/folders.js';
import { measureInProcess, shareOf } from '../../../support/in-process.js';
import { has } from '../../../support/needs.js';

const FAST = { methods: ['fast'], tisBler: 0.05 };
const CELL = { band: 7, earfcn: 3100, bandwidthMhz: 20, antennas: '2x2', mcs: 19 };

const run = (plan, bench, data) =>
  cli(
    [
      'run',
      temporaryFile('plan.json', planWith(plan)),
      '--bench',
      temporaryFile('bench.json', bench),
      '--yes',
      '--json',
    ],
    data,
  );

test.each([0.2, 1.5, 3, 'shoulder'])(
  'with no cable, an edge of %s gives TIS at 0.05 BLER in a few more seconds',
  (edge) => {
    const runs = range(8).map((seed) => measureInProcess(FAST, { edge, seed }));
    const truthDbm = trueTisAtBlerDbm(CELL, { edge }, 0.05);
    expect(rms(runs.map(({ tisAtBlerDbm }) => tisAtBlerDbm - truthDbm))).toBeLessThan(0.3);
    for (const { batches, edge: used } of runs) {
      expect(used.source).toBe('air');
      expect(batches.filter(isForEdge).reduce((total, { subframes }) => total + subframes, 0)).toBeLessThan(12_000);
    }
  },
);

test.each([1049, 1233])('a wide edge whose top batches fall just short by chance is still read, seed %d', (seed) => {
  const { tisAtBlerDbm } = measureInProcess(FAST, { edge: 3, seed });
  expect(Math.abs(tisAtBlerDbm - trueTisAtBlerDbm(CELL, { edge: 3 }, 0.05))).toBeLessThan(0.6);
});

test('the batches of the edge leave TIS as it was', () => {
  const [plain, withEdge] = [undefined, 0.05].map((tisBler) => measureInProcess({ ...FAST, tisBler }, { seed: 3 }));
  expect([withEdge.tisDbm, withEdge.uncertaintyDb]).toEqual([plain.tisDbm, plain.uncertaintyDb]);
});

test('a stepped TIS at 1 % is moved down the edge to the error rate of the limit', () => {
  const plan = { methods: ['stepped'], stepped: { positions: 150 }, tisBler: 0.05 };
  const { tisDbm, tisAtBlerDbm } = measureInProcess(plan, { edge: 2 });
  const [atOneDbm, atFiveDbm] = [0.01, 0.05].map((bler) => trueTisAtBlerDbm(CELL, { edge: 2 }, bler));
  expect(Math.abs(tisDbm - tisAtBlerDbm - (atOneDbm - atFiveDbm))).toBeLessThan(0.4);
});

test('a device with an error floor gets a warning, and no verdict', () => {
  const limits = [{ maxTisDbm: -60 }];
  const result = measureInProcess({ ...FAST, limits }, {}, ({ chamber }) => {
    chamber.plain ??= chamber.transmit;
    chamber.transmit = (...sent) => {
      const { ack, nack, dtx } = chamber.plain(...sent);
      const lost = Math.ceil(0.08 * ack);
      return { ack: ack - lost, nack: nack + lost, dtx };
    };
  });
  expect(result.tisAtBlerDbm).toBeUndefined();
  expect(result.verdict).toBeNull();
  expect(result.warnings.join()).toMatch(/never got down to 5 % BLER/);
});

describe('a device whose 50 % point is inside its limit, and whose 95 % point is not', () => {
  const bench = { virtual: { edge: 2 } };
  const limits = [{ maxTisDbm: trueTisDbm(CELL, bench.virtual) + 1 }];

  test('passes a plan with no error rate, which says so', async () => {
    const { json, code, stderr } = await run({ methods: ['fast'], limits }, bench);
    expect([code, json.results[0].verdict, json.results[0].verdictBler]).toEqual([0, 'pass', 0.5]);
    expect(stderr).toMatch(/judged at 50 % throughput/);
  });

  test('fails by an edge that is measured over the air once for each band', async () => {
    const { json, code } = await run({ ...FAST, limits, channels: ['low', 'high'], repeats: 2 }, bench);
    expect(code).toBe(1);
    expect(json.results.map(({ verdict, verdictBler }) => [verdict, verdictBler])).toEqual(
      Array(4).fill(['fail', 0.05]),
    );
    expect(json.results.map((result) => 'airEdge' in result)).toEqual([true, false, false, false]);
  });

  test('fails by a conducted step that comes later, and measures no edge over the air', async () => {
    const data = temporaryFolder();
    const { json, code } = await run({ ...FAST, methods: ['fast', 'conducted'], limits }, bench, data);
    expect(json.results.map(({ method }) => method)).toEqual(['fast', 'conducted']);
    const [fast] = json.results;
    expect([code, fast.verdict, fast.edge.source, fast.airEdge]).toEqual([1, 'fail', 'conducted', undefined]);
    expect(Math.abs(fast.efficiencyDb)).toBeLessThan(fast.efficiencyUncertaintyDb);
    expect((await cli(['list', '--json'], data)).json[0].verdict).toBe('fail');
  });

  test('is refused before the start where the stirrers cannot be stopped, until the edge is stated', async () => {
    const selfStirring = { virtual: { ...bench.virtual, selfStirring: true } };
    const refused = await run({ ...FAST, limits }, selfStirring);
    expect(refused.code).toBe(2);
    expect(refused.stderr).toMatch(/cannot stop its stirrers.*statedEdge/);
    const { json } = await run({ ...FAST, limits, statedEdge: { riseDb: 2 } }, selfStirring);
    expect([json.verdict, json.results[0].edge.source]).toEqual(['fail', 'stated']);
  });
});

test.runIf(has.labData)("an independent decoder's thresholds, replayed, raise no alarm and lie within the ±", () => {
  const setUps = decoderSetUps().filter(({ bandwidthMhz, mcs }) => bandwidthMhz === 10 && mcs === 19);
  const runs = setUps.flatMap((setUp) => {
    const { plan, virtual } = replayOf(setUp);
    return range(8).map((seed) => ({ ...measureInProcess(plan, { ...virtual, seed }), setUp }));
  });
  expect(shareOf(runs, ({ warnings }) => warnings.length > 0)).toBeLessThanOrEqual(0.03);
  expect(shareOf(runs, (each) => Math.abs(each.tisDbm - each.setUp.tisDbm) <= each.uncertaintyDb)).toBeGreaterThan(0.9);
  const nearlyFlat = runs.filter(({ setUp }) => setUp.file === '1x1-mcs19-10mhz-60ns.csv');
  expect(mean(nearlyFlat.map(({ subframes }) => subframes))).toBeLessThan(70_000);
});
