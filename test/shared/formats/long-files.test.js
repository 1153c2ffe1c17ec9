import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { fileSettingsSchema } from '../../../shared/files/file-request';
import { readFile } from '../../../shared/files/read-file';
import { range } from '../../../shared/math/stats';
import { rayleighRows } from '../../support/curves.js';

const SETTINGS = fileSettingsSchema.parse({ tx: 1, rx: 1, nfd: 1 });
const ROWS = rayleighRows(-90);
const lines = (count, line) => range(count).map((row) => line(...ROWS[row % ROWS.length], row));

/** A file that repeats one text, and tells how far it was read. */
function endless(text, length) {
  const file = { length, furthest: 0 };
  const cycle = Buffer.from(text.repeat(Math.ceil(1e6 / text.length) + 1));
  file.subarray = (from, to) => {
    file.furthest = Math.max(file.furthest, to);
    return cycle.subarray(from % text.length, (from % text.length) + Math.min(to, length) - from);
  };
  return file;
}

test.each([
  ['utf8', '\n'],
  ['utf-16', '\r\n'],
  ['windows-1252', '\r'],
])('no row is lost or changed where the blocks of a file in %s meet', async (encoding, end) => {
  const rows = lines(
    30_000,
    (dbm, pod, row) => `"für\n${`Zeile ${row}`.padEnd(40, 'x')}";${dbm};${row === 29_000 ? 'NAV' : pod.toFixed(12)}`,
  );
  const bytes = iconv.encode(['Notiz;Power (dBm);PoD', ...rows].join('\n').replaceAll('\n', end), encoding);
  const shares = [];
  const { analysis } = await readFile(bytes, SETTINGS, (share) => shares.push(share));
  expect(analysis.read).toMatchObject({ rowsUsed: 29_999, leftOut: [{ count: 1, lines: [58_002] }] });
  expect(analysis.points.map(({ pod }) => pod)).toEqual(ROWS.map(([, pod]) => expect.closeTo(pod, 10)));
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
});

test('counts that are summed as they are read keep every block, and a rare flag is found', async () => {
  const row = (dbm, pod, index) => {
    const ack = Math.round(1000 * pod);
    return index === 55_555 ? `${dbm},8,0,1000` : `${dbm},0,${ack},${1000 - ack}`;
  };
  const text = ['Power (dBm),Reliability,ACK,NACK', ...lines(60_000, row)].join('\n');
  const { analysis } = await readFile(Buffer.from(text), SETTINGS);
  expect(analysis.tisDbm).toBeCloseTo(-90, 2);
  expect(analysis.points.reduce((total, { subframes }) => total + subframes, 0)).toBe(59_999_000);
  expect(analysis.read.conversions.join()).toContain('summed 2 rows at a time');
});

test('very many levels are rounded, which moves TIS by under 0.01 dB', async () => {
  const rows = range(8000).map((row) => ((dbm) => `${dbm},${Math.exp(-(10 ** ((-90 - dbm) / 10)))}`)(-100 + row / 256));
  const { analysis } = await readFile(Buffer.from(['dBm,PoD', ...rows].join('\n')), SETTINGS);
  expect(Math.abs(analysis.tisDbm + 90)).toBeLessThan(0.01);
  expect(analysis.read.conversions).toContain('The many levels are rounded to 0.01 dB.');
});

test.each([
  ['Line 1 is over 1 MB long', '-90.5,1,', 1e6],
  ['Line 1 has more than 5,000 columns', `${'1,'.repeat(5001)}\n`, 1e6],
  ['more than 10,000,000 lines', `-90,1${'\n'.repeat(1000)}`, 12e6],
  ['not a text file', '\0\0\x01\x02', 1e6],
])('past a limit, a file is refused before the rest is read: %s', async (cause, text, mostBytes) => {
  const file = endless(text, 50e6);
  expect((await readFile(file, SETTINGS)).problem).toContain(cause);
  expect(file.furthest).toBeLessThanOrEqual(mostBytes);
});
