import { expect, test } from 'vitest';
import { placeLabels } from '../../../shared/present/plots/label-places';
import { plotsOf } from '../../../shared/present/plots/analysis-plots';
import { findingOf, Notes } from '../../../shared/present/report/findings';
import { measureInProcess } from '../../support/in-process.js';

test.each([
  ['The slope is 2.5 times too steep. Look for a stuck stirrer.', 'The slope is 2.5 times too steep.'],
  ['It sagged. It may be too hot: let it cool, and measure again.', 'It sagged. It may be too hot.'],
  [
    'More time cannot meet the target of ± 0.30 dB: the calibration alone gives ± 0.50 dB.',
    'The uncertainty is wider than the ± 0.30 dB planned: the calibration alone gives ± 0.50 dB.',
  ],
  [
    'Still decoding: 2 positions. The true TIS may be lower.',
    'Still decoding: 2 positions. The true TIS may be lower.',
  ],
])('a finding keeps what was found and drops the advice: %s', (message, finding) =>
  expect(findingOf(message)).toBe(finding),
);

test('a finding that comes again keeps its number, and a screening value is marked', () => {
  const notes = new Notes();
  const on = (warnings, isScreening) => notes.on({ status: 'complete', warnings, isScreening });
  expect([on(['A.']), on(['B.', 'A.'], true), on([])]).toEqual(['note 1', 'screening, notes 1, 2', '']);
});

test('labels keep off the curve and off each other', () => {
  const label = { axis: 'x', at: 50, width: 30, height: 10 };
  const foot = [
    [0, 95],
    [100, 92],
  ];
  const [first, second] = placeLabels([label, label], [foot], { left: 0, top: 0, width: 100, height: 100 });
  expect(Math.max(first.top, second.top) + 10).toBeLessThan(92);
  expect(Math.abs(first.left - second.left) >= 30 || Math.abs(first.top - second.top) >= 10).toBe(true);
});

test('a curve shows its limit, however far off that lies', () => {
  const result = measureInProcess({ methods: ['fast'], limits: [{ maxTisDbm: -110.25 }] }, {});
  const { rules, x } = plotsOf(result)[0][1]();
  expect(rules).toContainEqual({ axis: 'x', value: -110.25, label: 'Limit ≤ −110.25 dBm', isLimit: true });
  expect(x.min).toBeLessThan(-110.25);
});
