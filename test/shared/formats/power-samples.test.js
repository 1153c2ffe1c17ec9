import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fileSettingsSchema } from '../../../shared/files/file-request';
import { readFile } from '../../../shared/files/read-file';
import { has, labFile } from '../../support/needs.js';

const read = (text, settings) =>
  readFile(Buffer.from(text), fileSettingsSchema.parse({ kind: 'trp', pathLossDb: 0, ...settings }));
const dbm = (mw) => 10 * Math.log10(mw);
const meanDbm = (mw) => dbm(mw.reduce((a, b) => a + b) / mw.length);

/** Rayleigh power with a mean of 2 mW, whose field keeps `memory` of itself from sample to sample. */
function fading(count, seed = 1, memory = 0) {
  let state = 7919 * seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  let field = [normal(), normal()];
  return Array.from({ length: count }, () => {
    field = field.map((part) => memory * part + Math.sqrt(1 - memory ** 2) * normal());
    return field[0] ** 2 + field[1] ** 2;
  });
}
const MW = fading(400);
const file = (header, row, powers = MW) => [...(header ? [header] : []), ...powers.map(row)].join('\n');
const comma = (value) => value.toFixed(4).replace('.', ',');

test.each([
  ['dBm', file('Power (dBm)', dbm)],
  ['no header', file('', dbm)],
  ['no header, beside a clock', file('', (mw, n) => `${n / 10}\t${dbm(mw)}`)],
  ['mW with a decimal comma', file('P (mW)', comma)],
  ['a decimal comma and no header', file('', (mw) => comma(dbm(mw))), { decimal: ',' }],
  ['µW', file('t (s);Rx [µW]', (mw, n) => `${n};${1000 * mw}`)],
  ['units in the cells', file('', (mw) => (mw < 1 ? `${1000 * mw} µW` : `${mw} mW`))],
  ['a row of units', file('Time,Power\ns,mW', (mw, n) => `${n},${mw}`), { columns: { 2: 'mw' } }],
  ['W beside forward power', file('pos,forward_w,received_w', (mw, n) => `${n},1.01,${mw / 1000}`)],
  ['a path loss', file('dBm', (mw) => dbm(mw) - 30), { pathLossDb: 30 }],
  ['its column', file('Power (dBm),Path loss (dB)', (mw) => `${dbm(mw) - 30},30`), { pathLossDb: undefined }],
])('samples give their mean in mW: %s', async (_, text, settings) => {
  const { analysis, problem } = await read(text, settings);
  expect(problem).toBeNull();
  expect(analysis.trpDbm).toBeCloseTo(meanDbm(MW), 3);
  expect(analysis.uncertaintyDb).toBeGreaterThan(0.38);
  expect(analysis.uncertaintyDb).toBeLessThan(0.55);
  expect(analysis.warnings.filter((warning) => !warning.includes('no unit'))).toEqual([]);
});

test.each([
  [file('A (dBm),B (dBm)', (mw) => `${dbm(mw)},${dbm(mw) + 1}`), /1 "A \(dBm\)" or 2 "B \(dBm\)"/],
  [file('', (mw) => mw), /names no unit/],
  [file('Power (dBW)', dbm), /No column is marked as received power/],
  [file('Power (dBm),Throughput (Mbit/s)', (mw) => `${dbm(mw)},${mw}`), /no power samples/],
  [file('dBm', (mw) => (mw < 1 ? `(${-dbm(mw)})` : dbm(mw))), /hold no number that can be read/],
  ['dBm\n1\n2\n3', /only 3 valid samples/],
])('a doubtful file gives a question and no number: %#', async (text, question) => {
  expect(await read(text)).toMatchObject({ analysis: null, problem: expect.stringMatching(question) });
});

test.each([
  [file('dBm', dbm), /mean received power/, { pathLossDb: undefined }],
  [file('dBm', (mw, n) => ['NAV', '', 'overload', -999][n] ?? dbm(mw)), /4 rows.*line 2, 3, 4, 5.*0.04 dB lower/],
  [file('dBm', (mw) => Math.min(7, dbm(mw))), /clipped/],
  [file('dBm', () => 3), /do not fade/],
  [
    file(
      'dBm',
      dbm,
      MW.toSorted((a, b) => a - b),
    ),
    /^The samples are sorted[^.]*\.[^.]*\.$/,
  ],
])('what may bias the result gets a warning: %#', async (text, warning, settings) => {
  expect((await read(text, settings)).analysis.warnings.join(' ')).toMatch(warning);
});

test('one of several frequencies can be chosen', async () => {
  const text = file('Frequency (GHz),Power (mW)', (mw, n) => (n < 200 ? `1.75,${mw}` : `2.535,${mw / 4}`));
  expect((await read(text)).analysis.warnings).toEqual([expect.stringMatching(/2 frequencies, from 1750 to 2535/)]);
  expect((await read(text, { frequencyMhz: 1750 })).analysis.trpDbm).toBeCloseTo(meanDbm(MW.slice(0, 200)), 3);
  expect((await read(text, { frequencyMhz: 1800 })).problem).toMatch(/nearest are at 1750/);
});

test.each([
  ['slow stirring', (seed) => file('mW', (mw) => mw, fading(400, seed, 0.8))],
  [
    'frequencies that fade together',
    (seed) =>
      ['Hz,Position,mW', ...[1, 2, 3, 4].map((f) => file('', (mw, n) => `${f}e9,${n},${mw}`, fading(100, seed)))].join(
        '\n',
      ),
  ],
])('the interval holds the true mean with %s', async (_, textOf) => {
  let held = 0;
  for (let seed = 1; seed <= 100; seed++) {
    const { trpDbm, uncertaintyDb } = (await read(textOf(seed))).analysis;
    held += Math.abs(trpDbm - dbm(2)) <= uncertaintyDb;
  }
  expect(held).toBeGreaterThanOrEqual(90);
});

test.skipIf(!has.labData)('power measured in a real chamber gives its mean in mW', async () => {
  const text = readFileSync(labFile('measured-fading/power-by-stirrer-position.csv'), 'utf8');
  const powersMw = text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => 1000 * line.split(',')[3]);
  for (const each of [text, file('', dbm, powersMw), file('Power (dBm)', dbm, powersMw)]) {
    const { analysis } = await read(each);
    expect(analysis.trpDbm).toBeCloseTo(meanDbm(powersMw), 3);
    expect(analysis.warnings.join()).not.toMatch(/sag|fade|clip/);
  }
});
