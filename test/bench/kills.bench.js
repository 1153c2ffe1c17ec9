import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { killRepeatedly, TESTERS } from '../support/kills.js';
import { figure } from './figure.js';

test.each(TESTERS)('50 kills at random moments, on %s', async (tester) => {
  const { seconds, data, id } = await killRepeatedly(tester, 50, 4);
  seconds.sort((a, b) => a - b);
  const safeCount = seconds.filter((each) => each <= 10).length;
  figure(`${tester}: kills with the bench safe within 10 s and no shown batch lost`, safeCount, 'of 50', {
    atLeast: 50,
  });
  figure(`${tester}: from the kill to RF off and stirrers still, median`, seconds[25], 's');
  figure(`${tester}: from the kill to RF off and stirrers still, longest`, seconds[49], 's', { atMost: 10 });

  const { results, earlierResults } = (await cli(['show', id, '--json'], data)).json;
  expect(earlierResults).toEqual([]);
  expect(results.length).toBeGreaterThan(1);
  for (const { tisDbm } of results.slice(0, -1)) expect(Math.abs(tisDbm + 86.41)).toBeLessThan(0.6);
});
