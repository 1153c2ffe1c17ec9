import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/base/errors';
import { readWorkbook } from '../../../shared/formats/table/workbook';

const rowsOf = (sheet) => Array.from({ length: sheet.lineCount }, (_, index) => sheet.cells(index + 1));
const read = (bytes) => Object.fromEntries(readWorkbook(bytes).map((sheet) => [sheet.name, rowsOf(sheet)]));

/** A workbook with one sheet, around the XML of its rows. */
const made = (rows, others = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries({
        'xl/workbook.xml': '<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>',
        'xl/_rels/workbook.xml.rels':
          '<Relationships><Relationship Id="a" Type="/worksheet" Target="/xl/worksheets/a.xml"/></Relationships>',
        'xl/worksheets/a.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
        ...others,
      }).map(([name, xml]) => [name, strToU8(xml)]),
    ),
    { level: 1 },
  );

const ONE = '<c><v>1</v></c>';

const book = new ExcelJS.Workbook();
book.addWorksheet('Hidden', { state: 'hidden' }).addRow([1]);
const sheet = book.addWorksheet('Band 7 & 3');
sheet.addRow([{ richText: [{ text: 'Power ', font: { bold: true } }, { text: '(dBm)' }] }, ' a  <b>\n−1 ', true]);
sheet.addRow([-86.125, 0.1 + 0.2, 0.433, 7, new Date('2026-03-01T12:30:00Z')]);
sheet.getCell('C2').numFmt = '0.0%';
sheet.getCell('D2').numFmt = '0" %"';
sheet.getRow(4).values = [{ formula: '1-1', result: 0 }, { formula: 'A1' }, undefined, { error: '#DIV/0!' }];
sheet.getCell('F4').font = { bold: true };
const BYTES = new Uint8Array(await book.xlsx.writeBuffer());
const CELLS = {
  'Band 7 & 3': [
    ['Power (dBm)', 'a <b> -1', 'true'],
    ['-86.1250', '0.3', '43.3 %', '7', '2026-03-01T12:30:00.000Z'],
    [''],
    ['0', '#N/A', '', '#DIV/0!'],
  ],
};

test('a workbook gives the cells of its visible sheets as they are shown, and tells its progress', () => {
  expect(read(BYTES)).toEqual(CELLS);
  const shares = [];
  readWorkbook(BYTES, (share) => shares.push(share));
  expect(shares.length).toBeGreaterThan(1);
  expect(shares.every((share, index) => share > (shares[index - 1] ?? 0) && share <= 1)).toBe(true);
});

test("openpyxl's workbook is read, with dates from 1904, a unit in a format, a chart's sheet and ZIP64", () => {
  expect(read(readFileSync(new URL('../../fixtures/openpyxl.xlsx', import.meta.url)))).toEqual({
    Curve: [
      ['Time', 'Power', 'PoD', 'Twice'],
      ['2026-03-01T08:00:00.000Z', '-90.5', '43.3 %', '#N/A'],
    ],
  });
});

test('prefixed tags, cells with no address, inline text and ISO dates are read', () => {
  const text = '<s:is><s:t>電力_x000D_</s:t><s:rPh><s:t>デンリョク</s:t></s:rPh></s:is>';
  const cells = `<s:c t="inlineStr">${text}</s:c> <s:c t="d"> <s:v>2026-03-01</s:v> </s:c><s:c r="D1"><s:v>1E-3</s:v></s:c>`;
  expect(read(made(`<s:row>${cells}</s:row><s:row>${ONE}</s:row>`)).A).toEqual([
    ['電力', '2026-03-01', '', '0.0010'],
    ['1'],
  ]);
});

const LONG_TEXT = { 'xl/sharedStrings.xml': `<sst><si><t>${'a'.repeat(600_000)}</t></si></sst>` };
const TEXT = '<c t="s"><v>0</v></c>';

test.each([
  ['a row number is out of range', `<row r="1048577">${ONE}</row>`],
  ['its rows are out of order', `<row r="2">${ONE}</row><row r="2">${ONE}</row>`],
  ['Row 1 has more than 5,000 columns', '<row><c r="XFD1"><v>1</v></c></row>'],
  ['Row 1 is over 1 MB long', `<row>${TEXT}${TEXT}</row>`, LONG_TEXT],
  ['unpacks to over 100 MB', `<row>${TEXT}</row>`.repeat(170), LONG_TEXT],
  ['a text of over 1 MB', `<row><c><v>${'1'.repeat(1_200_000)}</v></c></row>`],
  ['nested too deeply', '<a>'.repeat(200)],
  ['a text that it does not hold', `<row>${TEXT}</row>`],
  ['its XML is damaged', '<row><c><v>&mine;</v></c></row>'],
])('a workbook is refused: %s', (message, ...content) => {
  expect(() => read(made(...content))).toThrow(message);
});

test.each([
  ['sheet', 501e6, 'The workbook unpacks to over 500 MB'],
  ['sharedStrings', 101e6, "The workbook's text unpacks to over 100 MB"],
])('a %s part that declares %d bytes is refused unread', (name, size, message) => {
  const bytes = Buffer.from(BYTES);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02', bytes.lastIndexOf(`/${name}`)) + 24);
  expect(() => read(bytes)).toThrow(message);
});

test('a part that is larger than it declares is refused', () => {
  const bytes = Buffer.from(made(`<row>${ONE}</row>`.repeat(1000)));
  bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
  expect(() => read(bytes)).toThrow('more than it declares');
});

/** The cells, or null for a refusal in our own words. */
function outcomeOf(bytes) {
  try {
    return read(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).not.toMatch(/undefined|bounds|not a function/);
    return null;
  }
}

const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat(255))), { minLength: 1, maxLength: 3 });

test('changed bytes of a workbook never change a cell', () => {
  const stored = zipSync(unzipSync(BYTES), { level: 0 });
  const outcomes = fc.sample(fc.tuple(fc.constantFrom(BYTES, stored), changes), { seed: 16, numRuns: 600 });
  const all = outcomes.map(([bytes, changed]) => {
    const copy = bytes.slice();
    for (const [at, byte] of changed) copy[at % copy.length] = byte;
    return outcomeOf(copy);
  });
  for (const outcome of all) if (outcome) expect(outcome).toEqual(CELLS);
  expect(new Set(all.map(Boolean)).size).toBe(2);
});

test('changed XML of a workbook gives cells or a clear error', () => {
  const parts = Object.entries(unzipSync(BYTES)).filter(([name]) => /workbook|sheet2|Strings|styles/.test(name));
  const characters = strToU8('<>/"=& 019AZrst.-');
  const mutations = fc.tuple(fc.constantFrom(...parts), changes);
  const all = fc.sample(mutations, { seed: 16, numRuns: 600 }).map(([[name, xml], changed]) => {
    const copy = xml.slice();
    for (const [at, byte] of changed) copy[at % copy.length] = characters[byte % characters.length];
    return outcomeOf(zipSync({ ...Object.fromEntries(parts), [name]: copy }, { level: 0 }));
  });
  expect(new Set(all.map(Boolean)).size).toBe(2);
});
