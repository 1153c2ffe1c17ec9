import { expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { testerTraitsOf } from '../../../drivers/models';
import { conditionsSchema } from '../../../shared/bench/conditions';
import { mixesTwoPortPower, twoPortNotice, twoPortWarning } from '../../../shared/bench/two-ports';
import { parsePlan } from '../../../shared/campaign/plan';
import { conditionsFor } from '../../../shared/campaign/step-conditions';
import { stepsOf } from '../../../shared/campaign/steps';
import { planWith } from '../../support/cli.js';

const benchWith = (tester) =>
  parseBench({
    baseStation: { driver: 'rs-cmw500', resource: 'TCPIP0::127.0.0.1::5025::SOCKET', ...tester },
    calibration: { loading: 'light', pathLossDb: 30, coherenceBandwidthMhz: 9 },
  });
const OLD = {
  antennas: '2x2',
  conditions: conditionsSchema.parse({ pathLossDb: 30, nfd: 1 }),
  identities: { Tester: 'Rohde&Schwarz,CMW,1201.0002k50/000000,3.7.10' },
};
const plan = parsePlan(planWith({ antennas: ['2x2'] }));
const NEW = {
  ...OLD,
  conditions: conditionsFor(stepsOf(plan, 'light')[0], plan, benchWith(), testerTraitsOf(benchWith())),
};

test.each([
  ['an old result on two ports', OLD, {}, true, true],
  ['one whose offset was for a cable', OLD, { twoPortOffsetDb: 0.4 }, true, true],
  ['one whose offset made up for it', OLD, { twoPortOffsetDb: 3 }, false, false],
  ['one on an Anritsu', OLD, { driver: 'anritsu-mt8820c' }, false, true],
  ['one on one port', { ...OLD, antennas: '1x2' }, {}, false, false],
  ['one on a virtual tester', { ...OLD, identities: { Tester: 'Stirbench Virtual,CMW,0,1.0' } }, {}, false, false],
  ['a new one', NEW, {}, false, false],
  ['a new one whose bench has changed since', NEW, { twoPortPaDb: 0 }, false, true],
])('%s: whether it has a notice, and must start again', (_name, result, tester, hasNotice, mixes) => {
  expect(twoPortNotice(result, benchWith(tester), testerTraitsOf(benchWith(tester)))).toEqual(
    hasNotice ? expect.stringContaining('3 dB too good') : null,
  );
  expect(mixesTwoPortPower(result, benchWith(tester))).toBe(mixes);
});

test.each([
  [{}, null],
  [{ twoPortOffsetDb: 3, twoPortPaDb: 0 }, null],
  [{ twoPortOffsetDb: 3 }, /set twoPortPaDb to -3 and twoPortOffsetDb to 0/],
  [{ twoPortPaDb: 0 }, /too good/],
  [{ twoPortOffsetDb: 3, twoPortPaDb: -3 }, /too poor/],
])('the warning before a run on %j', (tester, warning) => {
  expect(twoPortWarning([OLD], benchWith(tester), testerTraitsOf(benchWith(tester)))).toEqual(
    warning && expect.stringMatching(warning),
  );
  expect(twoPortWarning([{ antennas: '1x2' }], benchWith(tester), testerTraitsOf(benchWith(tester)))).toBeNull();
});
