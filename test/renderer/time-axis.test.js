import { expect, test } from 'vitest';
import { paddedSpan, timeText, timeTicks } from '../../renderer/components/charts/time-axis';
import { driftPlot } from '../../shared/present/plots/compare-plots';
import { driftTable } from '../../shared/present/tables';

const labels = (from, to) => {
  const { min, max } = paddedSpan([from, to].map(Date.parse));
  return timeTicks(min, max, 5).map(({ label }) => label);
};

test('ticks are round local times, whether runs are a minute or years apart', () => {
  expect(labels('2026-03-01T23:59', '2026-03-02T00:00')).toEqual(
    ['01 23:58', '01 23:59', '02 00:00', '02 00:01'].map((time) => `2026-03-${time}`),
  );
  expect(labels('2026-03-01T10:00', '2026-03-04T10:00')).toEqual(['2026-03-02', '2026-03-03', '2026-03-04']);
  expect(labels('2024-06-01T10:00', '2027-06-01T10:00')).toEqual(['2025-01-01', '2026-01-01', '2027-01-01']);
});

test('a kept curve that has only a date shows no time of day', () => {
  const point = { campaign: '', firmware: '', tisDbm: -90, deltaDb: null, uncertaintyDb: null, isSignificant: null };
  const points = [
    { ...point, time: '2026-03-01T12:00:00.000Z', isDateOnly: true },
    { ...point, time: new Date('2026-03-05T14:05').toISOString(), isDateOnly: false },
  ];
  const drift = { name: 'Reference', simulated: false, points };
  const expected = ['2026-03-01', '2026-03-05 14:05'];
  expect(driftTable(drift).rows.map(([date]) => date)).toEqual(expected);
  expect(driftPlot(drift).series[0].points.map(({ x }) => timeText(x))).toEqual(expected);
});
