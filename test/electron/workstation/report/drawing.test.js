import { expect, test, vi } from 'vitest';
import { ticksOf } from '../../../../electron/workstation/report/draw-plot';
import { drawTable } from '../../../../electron/workstation/report/draw-table';
import { Sheet } from '../../../../electron/workstation/report/sheet';

const textsOf = (axis, domain) => ticksOf(axis, domain, 6).map(([, text]) => text);
const localTimes = (...times) => times.map((time) => new Date(time).getTime());

test('a time axis has whole minutes over a short span, and days over a long one', () => {
  expect(textsOf({ isTime: true }, localTimes('2026-03-01T09:59:50', '2026-03-01T10:01:10'))).toEqual([
    '2026-03-01 10:00',
    '2026-03-01 10:01',
  ]);
  expect(textsOf({ isTime: true }, localTimes('2026-03-01T12:00', '2026-03-04T18:00'))).toEqual([
    '2026-03-02',
    '2026-03-03',
    '2026-03-04',
  ]);
});

test('a logarithmic axis has its decades, unless it spans less than one', () => {
  expect(textsOf({ log: true }, [0.01, 100])).toEqual(['0.01', '0.1', '1', '10', '100']);
  expect(textsOf({ log: true }, [2, 5])).toEqual(['2', '3', '4', '5']);
});

test('a long note wraps before a long serial is broken', () => {
  const sheet = new Sheet('A4', {});
  const write = vi.spyOn(sheet, 'write');
  const serial = 'ACME-RTR5G-2026-W09-LINE4-0000103';
  const [head, row] = [
    ['Serial', 'Verdict', 'Note'],
    [serial, 'pass', 'retest (also gave fail), screening, notes 1, 2'],
  ];
  drawTable(sheet, { title: '', head: [...head, ...head], rows: [[...row, ...row]], wordColumns: 6 });
  expect(write.mock.calls.flatMap(([lines]) => lines).filter((line) => line === serial)).toHaveLength(2);
});
