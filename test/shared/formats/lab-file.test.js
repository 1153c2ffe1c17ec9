import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readFile } from '../../../shared/files/read-file';
import { fileSettingsSchema } from '../../../shared/files/file-request';
import { rayleighCsv, rayleighRows } from '../../support/curves.js';

const ROWS = rayleighRows(-90);
const read = (content, settings) =>
  readFile(Buffer.from(content), fileSettingsSchema.parse({ tx: 1, rx: 1, nfd: 1, ...settings }));
const text = (header, row, end = '\n') => [header, ...ROWS.map(([dbm, pod], index) => row(dbm, pod, index))].join(end);
const comma = (value, decimals) => value.toFixed(decimals).replace('.', ',');
const grouped = (value, locale) => Math.round(value).toLocaleString(locale);
const counts = (pod) => `${Math.round(1e5 * pod)},${1e5 - Math.round(1e5 * pod)}`;

async function workbook(fill) {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Notes').addRow(['Measured on the second bench']);
  fill(book.addWorksheet('Band 7'));
  return book.xlsx.writeBuffer();
}

const SPELLINGS = {
  'TSV in UTF-16 with CRLF': [
    iconv.encode(
      text('Power (dBm)\tPoD (%)', (dbm, pod) => `${dbm}\t${100 * pod}`, '\r\n'),
      'utf-16',
    ),
  ],
  'Windows-1252 with semicolons, decimal commas and CR': [
    iconv.encode(
      text(
        'Pegel (dBm);Durchsatz für DL (Mbit/s)',
        (dbm, pod) => `${comma(dbm, 1).replace('-', '–')};${comma(18 * pod, 4)}`,
        '\r',
      ),
      'windows-1252',
    ),
  ],
  'spaces, a Unicode minus and units in the cells': [
    text('# log', (dbm, pod) => `−${-dbm} dBm   ${(18e3 * pod).toFixed(1)} kbit/s`),
  ],
  'thousands separators': [text('dBm;bit/s', (dbm, pod) => `${dbm};${grouped(18e6 * pod, 'de-DE')}`)],
  'quoted thousands separators': [text('dBm,bps', (dbm, pod) => `${dbm},"${grouped(18e6 * pod, 'en-US')}"`)],
  'a title, empty rows and other columns first': [
    text('Dongle A\n\nNo,BLER,Temp,Level (dBm)', (dbm, pod, index) => `${index},${1 - pod},23.5,${dbm}\n`),
  ],
  'each level twice': [
    text('Power (dBm),PoD', (dbm, pod) => [-0.2, 0.2].map((off) => `${dbm},${pod + off * pod * (1 - pod)}`).join('\n')),
  ],
  'a quote in a note that is never closed': [
    text('Power (dBm),PoD,Note', (dbm, pod, index) => `${dbm},${pod},${index === 3 ? '"see log' : ''}`),
  ],
  'commas with spaces, under headers with numbers': [
    text('Plate 1, Plate 2, Power (dBm), PoD', (dbm, pod, index) => `${index}, ${2 * index}, ${dbm}, ${pod}`),
  ],
  'ACK and NACK counts': [text('Power (dBm),ACK,NACK', (dbm, pod) => `${dbm},${counts(pod)}`)],
  'tester levels': [
    text('Tester level (dBm),BLER (%)', (dbm, pod) => `${dbm + 30},${100 - 100 * pod}`),
    { pathLossDb: 30 },
  ],
  'RS EPRE': [
    text('RS EPRE (dBm/15kHz),PoD', (dbm, pod) => `${dbm + 30 - 10 * Math.log10(600)},${pod}`),
    { pathLossDb: 30, bandwidthMhz: 10 },
  ],
  'two curves': [
    text(
      'Power (dBm),Old (%),Throughput new (%),Throughput old (%)',
      (dbm, pod) => `${dbm},1,${100 * pod},${100 * pod ** 2}`,
    ),
    { curve: 'new' },
  ],
  'no header': [text('', (dbm, pod) => `${pod} ${dbm}`), { columns: { 1: 'pod', 2: 'power' } }],
  'a workbook with a merged title, formulas, per cent cells and numbers as text': [
    await workbook((sheet) => {
      sheet.addRows([['Dongle A'], [], ['Level (dBm)', { richText: [{ text: 'Through' }, { text: 'put' }] }]]);
      sheet.mergeCells('A1:B1');
      for (const [dbm, pod] of ROWS) sheet.addRow([dbm % 2 ? comma(dbm, 1) : dbm, { formula: '1/2', result: pod }]);
      sheet.addRow([-110, { formula: '0', result: 0 }, { formula: '""' }]);
      sheet.getColumn(2).numFmt = '0.0%';
    }),
  ],
};

test.each(Object.entries(SPELLINGS))('%s gives the TIS of the clean file', async (_, [content, settings]) => {
  const { analysis, problem } = await read(content, settings);
  expect(problem).toBeNull();
  expect(analysis).toMatchObject({ tisDbm: expect.closeTo(-90, 2), warnings: [], simulated: false });
});

test('rows with an invalid marker are left out with a warning', async () => {
  const { analysis } = await read(`${rayleighCsv(-90)}\n-90.5,NAV\n-89.5,9.91E37`);
  expect(analysis).toMatchObject({ tisDbm: expect.closeTo(-90, 2), warnings: [expect.stringContaining('2 rows')] });
});

test.each([
  ['Say which it is', text('Power (dBm),X', (dbm, pod) => `${dbm},${pod}`)],
  ['path loss', SPELLINGS['tester levels'][0]],
  ['2 curves', SPELLINGS['two curves'][0]],
  ['ambiguous', 'dBm;kbps\n-92;900\n-91;1,200\n-90;2,400'],
  ['Line 3, column 2', 'Power (dBm),PoD\n-92,0.1\n-91,O.2\n-90,0.5\n-89,0.9'],
  ['old Excel file', [0xd0, 0xcf, 0x11, 0xe0, 0xa1]],
  ['not an XLSX', zipSync({ 'content.xml': new Uint8Array(9) })],
])('a file that leaves something open gets a message with "%s"', async (cause, content) => {
  expect(await read(content)).toMatchObject({ analysis: null, problem: expect.stringContaining(cause) });
});

test('a written table reads back equal', async () => {
  const rows = fc.uniqueArray(fc.tuple(fc.integer({ min: -13000, max: -4000 }), fc.integer({ min: 0, max: 10000 })), {
    minLength: 3,
    selector: ([level]) => level,
  });
  const style = fc.record({
    marks: fc.constantFrom(',.', ';,', ';.', '\t,', '\t.', ' .'),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf-16le', 'utf-16be', 'windows-1252'),
    isSwapped: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(rows, style, async (values, { marks: [delimiter, mark], end, encoding, isSwapped }) => {
      const lines = [
        ['Power (dBm)', 'PoD (%)'],
        ...values.map((row) => row.map((value) => (value / 100).toFixed(2).replace('.', mark))),
      ];
      const written = lines.map((cells) => (isSwapped ? cells.reverse() : cells).join(delimiter)).join(end);
      const { analysis } = await read(iconv.encode(written, encoding), { asIs: true });
      expect(analysis.points.map(({ levelDbm, pod }) => [Math.round(100 * levelDbm), Math.round(1e4 * pod)])).toEqual(
        values.toSorted(([a], [b]) => a - b),
      );
    }),
  );
});

test('a mangled file gives a finite TIS or a message', async () => {
  const cuts = fc.array(fc.tuple(fc.nat(), fc.nat(30), fc.uint8Array({ maxLength: 4 })), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.values(SPELLINGS)), cuts, async ([content, settings], changes) => {
      const bytes = [...Buffer.from(content)];
      for (const [at, count, added] of changes) bytes.splice(at % bytes.length, count, ...added);
      const { analysis, problem } = await read(bytes, settings);
      expect(problem ?? analysis.tisDbm).toSatisfy((outcome) => Number.isFinite(outcome) || outcome.length > 20);
    }),
    { numRuns: 500 },
  );
});
