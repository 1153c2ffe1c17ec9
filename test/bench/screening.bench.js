import { afterAll, test } from 'vitest';
import { Random } from '../../shared/math/random';
import { mean, range, sum } from '../../shared/math/stats';
import { measureInProcess, shareOf } from '../support/in-process.js';
import { FLAT_SCREENING, screeningPlan } from '../support/screening.js';
import { figure } from './figure.js';
import { openTrials } from './pooled.js';

const { run, close } = await openTrials(2);
afterAll(close);

test('a device far from its limit, and one at it (simulated)', async () => {
  const far = await run('measure', screeningPlan(4), FLAT_SCREENING);
  figure('subframes at a margin of 4 dB', mean(far.map(({ subframes }) => subframes)), '', { atMost: 8000 });
  const at = await run('measure', screeningPlan(0), FLAT_SCREENING);
  figure(`passed at the limit, of ${at.length} runs`, 100 * shareOf(at, ({ verdict }) => verdict === 'pass'), '%', {
    atMost: 5,
  });
});

test('a lot of 50 with 2 dB of margin and 0.7 dB of spread (simulated)', () => {
  const random = new Random(50);
  const plans = range(50).map(() => screeningPlan(2 + 0.7 * random.normal()));
  const subframes = (stopAtVerdict) =>
    sum(plans.map((plan, seed) => measureInProcess({ ...plan, stopAtVerdict }, { ...FLAT_SCREENING, seed }).subframes));
  figure('counting time at full accuracy over that of screening', subframes(false) / subframes(true), 'times', {
    atLeast: 3,
  });
});
