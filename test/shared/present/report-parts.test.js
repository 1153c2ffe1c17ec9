import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../build/paths.js';
import { placeLabels } from '../../../shared/present/plots/label-places';
import { plotsOf } from '../../../shared/present/plots/analysis-plots';
import { causeOf, findingOf, Notes } from '../../../shared/present/report/findings';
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
  ['It is odd. Set-up B differs. State the maximum.', 'It is odd. Set-up B differs.'],
  ['Band 3 is not listed for 7 MHz; the tester or the device may refuse it.', 'Band 3 is not listed for 7 MHz.'],
])('a finding keeps what was found and drops the advice: %s', (message, finding) =>
  expect(findingOf(message)).toBe(finding),
);

test('every sentence that a method adds to a message is known as a statement or as advice', () => {
  const methods = readdirSync(join(ROOT, 'shared/methods'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const openings = [...methods.map((name) => join('methods', name)), 'campaign/result.ts', 'lte/bands.ts']
    .flatMap((name) => readFileSync(join(ROOT, 'shared', name), 'utf8').split('\n'))
    .filter((line) => !/^\s*(\/?\*|\/\/)/.test(line))
    .flatMap((line) => line.match(/(?<=[.}] )[A-Z][a-z]*(?= )/g) ?? []);
  const statements = ['A', 'An', 'Each', 'If', 'It', 'Its', 'Stepped', 'That', 'The', 'This', 'With'];
  const isKept = (word) => findingOf(`Found. ${word} more.`) !== 'Found.';
  expect(openings).toContain('Look');
  expect(openings.filter((word) => isKept(word) !== statements.includes(word))).toEqual([]);
});

test('of an error, only the cause is given', () => {
  expect(causeOf('Another device has attached: its IMEI is 1. Unplug it, and resume.')).toBe(
    'Another device has attached: its IMEI is 1.',
  );
  expect(causeOf('RF may still be on: switch it off at the tester.')).toBe('RF may still be on.');
  expect(causeOf('')).toBe('');
});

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
