import { expect, test } from 'vitest';
import { calibrateFiles } from '../../../support/calibrate.js';
import { chamberSweeps, s2pText } from '../../../support/sweeps.js';

const { frequenciesHz, sweeps } = chamberSweeps({ positions: 30, points: 101, stepMhz: 1, reflection: 0.5 });
const filesOf = (textOf, ending) => sweeps.map((sweep, at) => [`p${at + 1}.${ending}`, textOf(sweep, at)]);
const touchstone = (sweep) => s2pText(frequenciesHz, sweep);
const powerAt = ({ s21 }, point) => s21[2 * point] ** 2 + s21[2 * point + 1] ** 2;
const rowsOf = (sweep, cells) => Array.from(frequenciesHz, (hz, point) => cells(hz, powerAt(sweep, point))).join('\n');
const db = (power) => 10 * Math.log10(power);
const warningsOf = async (files) => (await calibrateFiles(files)).warnings.join(' ');

const sound = await calibrateFiles(filesOf(touchstone, 's2p'));

test.each([
  ['Frequency (Hz),S21 (dB),S22 VSWR', (power) => [db(power), 3]],
  ['Frequency (Hz),Insertion Loss (dB),Port 2 Return Loss (dB)', (power) => [-db(power), 6.0206]],
  ['Frequenz (Hz),Betragsquadrat S21,Betrag S22', (power) => [power, 0.5]],
])('%s gives the transfer, with its mismatch correction', async (header, cells) => {
  const files = filesOf((sweep) => `${header}\n${rowsOf(sweep, (hz, power) => [hz, ...cells(power)])}`, 'csv');
  expect((await calibrateFiles(files)).transferDb).toBeCloseTo(sound.transferDb, 2);
});

test.each([
  ['Averaging: ON, factor 8', /averaging was on/],
  ['SMOOTHING,ON', /smoothing was on/],
])('the comment "%s" gets a warning', async (comment, warning) => {
  const table = (sweep) => `Hz,S21 (dB)\n${rowsOf(sweep, (hz, power) => [hz, db(power)])}`;
  expect(await warningsOf(filesOf((sweep) => `! ${comment}\n${touchstone(sweep)}`, 's2p'))).toMatch(warning);
  expect(await warningsOf(filesOf((sweep) => `! ${comment}\n${table(sweep)}`, 'csv'))).toMatch(warning);
});

test.each(['Averaging: OFF', 'No averaging on this run'])('the comment "%s" gets none', async (comment) => {
  const files = filesOf((sweep) => `! ${comment}\n${touchstone(sweep)}`, 's2p');
  expect((await calibrateFiles(files)).warnings).toEqual(sound.warnings);
});

test('a reflection that moves, and is the same at both ports, gets a warning', async () => {
  const mirrored = (sweep, at) => touchstone({ ...sweep, s22: sweeps.at(at - 1).s21.map((value) => value + 0.1) });
  expect(await warningsOf(filesOf(mirrored, 's2p'))).toContain('S22 is the same as S11');
  expect(sound.warnings.join()).not.toContain('the same as');
});

test('a gain in a part of the span is named, though the mean is under 0 dB', async () => {
  const lifted = ({ s21, s22 }) => touchstone({ s22, s21: s21.map((value, at) => (at < 20 ? 50 * value : value)) });
  expect(await warningsOf(filesOf(lifted, 's2p'))).toContain('over 0 dB at 10 points, from 2600 to 2609 MHz');
});

test('two loadings in one table get a warning', async () => {
  const rows = [0, -6].flatMap((shiftDb) =>
    sweeps.map((sweep, at) => rowsOf(sweep, (hz, power) => [shiftDb ? 'heavy' : 'empty', at, hz, db(power) + shiftDb])),
  );
  expect(await warningsOf([['all.csv', `Loading,Position,Hz,S21 (dB)\n${rows.join('\n')}`]])).toContain('two loadings');
});
