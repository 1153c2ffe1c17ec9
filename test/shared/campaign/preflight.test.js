import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../build/paths.js';
import { parseBench } from '../../../drivers/bench-file';
import { usualLoadingOf } from '../../../shared/bench/bench';
import { limitText, limitWarnings, stepLimitsOf } from '../../../shared/campaign/limit-check';
import { parsePlan } from '../../../shared/campaign/plan';
import { planWarnings } from '../../../shared/campaign/preflight';
import { conditionsFor } from '../../../shared/campaign/step-conditions';
import { stepsOf } from '../../../shared/campaign/steps';
import { planWith } from '../../support/cli.js';

function planned(changes) {
  const plan = parsePlan(planWith({ bands: [3, 7], methods: ['fast'], ...changes }));
  return [stepsOf(plan, parseBench({ virtual: {} }).calibration.loading), plan];
}
const crossing = [
  { band: 3, maxTisDbm: -90 },
  { bandwidthMhz: 20, antennas: '2x2', maxTisDbm: -80.15 },
];

test('each step shows the limit that it will be judged by, as it was typed', () => {
  const shown = stepLimitsOf(...planned({ limits: crossing, bandwidthsMhz: [10, 20] }));
  expect(shown.map(({ step, limits }) => [step.slice(0, 15), ...limits.map(limitText)])).toEqual([
    ['Band 3 · 10 MHz', 'TIS at most −90 dBm'],
    ['Band 3 · 20 MHz', 'TIS at most −80.15 dBm'],
    ['Band 7 · 10 MHz'],
    ['Band 7 · 20 MHz', 'TIS at most −80.15 dBm'],
  ]);
});

test.each([
  [{ limits: crossing }, [/^Limit 1 \(TIS at most −90 dBm\) judges no step/]],
  [{ limits: crossing, bandwidthsMhz: [10, 20] }, [/^Limit 1 .* gives way to a looser .* Band 3 · 20 MHz/]],
  [{ limits: [{ maxTisDbm: -85 }, { band: 20, maxTisDbm: -90 }] }, [/^Limit 2 .* applies to no step/]],
  [{ limits: [{ maxTisDbm: -85, minTrpDbm: 18 }] }, [/^Limit 1 \(TRP at least 18 dBm\) applies to no step/]],
  [{ limits: [{ maxTisDbm: -90 }, { band: 7, maxTisDbm: -85 }] }, []],
])('a limit that does not judge what it seems to is named: %j', (changes, expected) => {
  expect(limitWarnings(...planned(changes))).toEqual(expected.map((words) => expect.stringMatching(words)));
});

test("a target below the bench's stated parts is said once, before the start", () => {
  const bench = parseBench({ virtual: {} });
  const warningsWith = (levelAccuracyDb, uncertaintyDb) =>
    planWarnings(
      ...planned({}),
      {
        ...bench,
        baseStation: { ...bench.baseStation, levelAccuracyDb },
        calibration: { ...bench.calibration, uncertaintyDb },
        otherLoadings: [],
      },
      { frameThroughputMbps: () => null },
    ).filter((warning) => warning.includes('target'));
  expect(warningsWith(0.5)).toEqual([expect.stringMatching(/± 0.30 dB cannot be met: the tester's .* ± 0.50 dB/)]);
  expect(warningsWith(0.24, 0.32)).toEqual([expect.stringMatching(/the calibration and the tester's .* ± 0.40 dB/)]);
  expect(warningsWith(0.2, 0.2)).toEqual([]);
});

test('a virtual bench with its own calibration names a loading that its chamber has, or is refused', () => {
  const file = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/cases/virtual-own-calibration.json'), 'utf8'));
  const conditionsOn = (bench, plan = parsePlan(planWith({ methods: ['fast'] }))) => {
    const [step] = stepsOf(plan, usualLoadingOf(bench));
    return { loading: step.loading, ...conditionsFor(step, plan, bench, { frameThroughputMbps: () => null }) };
  };
  expect(conditionsOn(parseBench(file))).toMatchObject({ loading: 'light', pathLossDb: 32.5 });
  const misnamed = parseBench({ ...file, calibration: { ...file.calibration, loading: 'usual' } });
  expect(() => conditionsOn(misnamed)).toThrow(/no loading called "usual".*"light", "empty", "heavy"/);
});
