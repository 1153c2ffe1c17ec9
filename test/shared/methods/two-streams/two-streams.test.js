import { expect, test } from 'vitest';
import { range } from '../../../../shared/math/stats';
import { twoStreamReplays } from '../../../support/decoder.js';
import { measureInProcess, shareOf } from '../../../support/in-process.js';
import { has } from '../../../support/needs.js';

const PLAN = { methods: ['fast'], antennas: ['2x2-sm'], bandwidthsMhz: [10], targetUncertaintyDb: 0.6 };

test.runIf(has.labData).each([
  ['fast', 20],
  ['sweep', 4],
])("the %s method finds an independent decoder's two levels", (method, count) => {
  const held = twoStreamReplays().flatMap(({ plan, virtual, levelsDbm }) =>
    range(count).flatMap((seed) => {
      const result = measureInProcess({ ...PLAN, ...plan, methods: [method] }, { ...virtual, seed });
      expect(result).toMatchObject({ tisDbm: null, streamPoints: [expect.any(Array), expect.any(Array)] });
      return [70, 95].map((at) => Math.abs(result.levelsDbm[at] - levelsDbm[at]) <= result.levelUncertaintiesDb[at]);
    }),
  );
  expect(shareOf(held, Boolean)).toBeGreaterThan(0.87);
});

test('a limit on either level is judged, the worse decides, and one on TIS does not apply', () => {
  const limits = [{ maxLevel70Dbm: -60 }, { maxLevel95Dbm: -100 }, { maxTisDbm: -60 }];
  const { checks, verdict, limitDbm } = measureInProcess({ ...PLAN, limits, tisBler: 0.05 }, {});
  expect(checks.map((check) => [check.key, check.verdict])).toEqual([
    ['maxLevel70Dbm', 'pass'],
    ['maxLevel95Dbm', 'fail'],
  ]);
  expect([verdict, limitDbm]).toEqual(['fail', -100]);
});

test.each(['fast', 'sweep'])('the %s method names a dead stream, and gives no level', (method) => {
  const result = measureInProcess({ ...PLAN, methods: [method] }, { deadStream: 2 });
  expect([result.problem, result.levelsDbm]).toEqual([
    expect.stringMatching(/^Stream 2 is dead/),
    { 70: null, 95: null },
  ]);
});

test('the stepped method refuses two streams', () => {
  expect(() => measureInProcess({ ...PLAN, methods: ['stepped'] }, {})).toThrow(/stepped method cannot measure two/);
});

test('a device that never gets past 90 % has a 70 % level, and none at 95 %', () => {
  const result = measureInProcess(PLAN, { loading: 'empty' }, ({ chamber }) => {
    chamber.plain ??= chamber.transmit;
    chamber.transmit = (...sent) => {
      const { ack, nack, dtx } = chamber.plain(...sent);
      return { ack: ack - Math.round(0.1 * ack), nack: nack + Math.round(0.1 * ack), dtx };
    };
  });
  expect(result.levelsDbm).toEqual({ 70: expect.any(Number), 95: null });
  expect(result.warnings.join()).toMatch(/not seen to cross 95 %/);
});
