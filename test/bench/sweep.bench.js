import { test } from 'vitest';
import { range } from '../../shared/math/stats';
import { measureInProcess, PAPER_SET_UPS, shareOf } from '../support/in-process.js';
import { figure } from './figure.js';

test.each([30, 1000])('the default sweep, with %d ms between counts (simulated)', (overheadMs) => {
  const results = PAPER_SET_UPS.flatMap(({ plan, loading }) =>
    range(20).map((seed) => measureInProcess(plan, { seed: 100 + seed, loading, overheadMs })),
  );
  figure(
    'Sweep within 0.4 dB of the truth, 18 set-ups by 20 seeds',
    100 * shareOf(results, ({ errorDb }) => Math.abs(errorDb) <= 0.4),
    '%',
    { atLeast: 95 },
  );
  figure(
    "Sweep's 95 % interval holds the truth",
    100 * shareOf(results, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb),
    '%',
  );
});
