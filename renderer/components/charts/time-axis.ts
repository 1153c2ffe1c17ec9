import { formatDate, formatNumber } from '../../../shared/base/format';
import type { Axis } from '../../../shared/base/plot';

const MINUTE_MS = 60_000;
const DAY_MINUTES = 1440;
const STEP_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const STEP_DAYS = [1, 2, 7, 14];
const STEP_MONTHS = [1, 2, 3, 6, 12];

/** Local midnight stands for a day whose time is not known. */
export const timeText = (timeMs: number, hasClock = false): string =>
  formatDate(new Date(timeMs).toISOString()).replace(/ 00:00$/, hasClock ? '$&' : '');

/** A value as the read-outs under the pointer give it. */
export const readingText = (axis: Axis, value: number | null): string =>
  axis.isTime && value !== null ? timeText(value) : formatNumber(value, axis.decimals, axis.unit);

/** Round local times within the span: at most `most` steps, and none finer than a minute. */
export function timeTicks(minMs: number, maxMs: number, most: number): { value: number; label: string }[] {
  const leastMinutes = (maxMs - minMs) / MINUTE_MS / most;
  const leastMonths = leastMinutes / DAY_MINUTES / 30;
  const minutes = STEP_MINUTES.find((step) => step >= leastMinutes);
  const days = STEP_DAYS.find((step) => step * DAY_MINUTES >= leastMinutes);
  const months = STEP_MONTHS.find((step) => step >= leastMonths) ?? 12 * Math.ceil(leastMonths / 12);
  const start = new Date(minMs);
  const [year, month, day] = [start.getFullYear(), start.getMonth(), start.getDate()];
  const at = (index: number) =>
    minutes
      ? new Date(year, month, day, 0, index * minutes)
      : days
        ? new Date(year, month, day + index * days)
        : new Date(year, index * months);
  const times = new Set<number>();
  for (let index = 0; at(index).getTime() <= maxMs; index++) times.add(at(index).getTime());
  return [...times]
    .filter((time) => time >= minMs)
    .map((value) => ({ value, label: timeText(value, Boolean(minutes)) }));
}

/** Room beside the first and the last point, and a span even where there is one time only. */
export function paddedSpan(timesMs: readonly number[]): { min?: number; max?: number } {
  if (timesMs.length === 0) return {};
  const min = timesMs.reduce((least, time) => Math.min(least, time));
  const max = timesMs.reduce((most, time) => Math.max(most, time));
  const roomMs = Math.max(MINUTE_MS, 0.03 * (max - min));
  return { min: min - roomMs, max: max + roomMs };
}
