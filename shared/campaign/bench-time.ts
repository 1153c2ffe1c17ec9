import type { TextTable } from '../base/figure';
import { formatNumber, formatPercent } from '../base/format';
import { z } from '../base/validate';
import { sum } from '../math/stats';

const PARTS = {
  counting: 'Counting blocks',
  between: 'Commands between counts',
  reset: 'Resetting the tester',
  attach: 'Attaching',
  retune: 'Retuning within the call',
  moving: 'Moving the stirrers',
  faults: 'Getting over faults',
  person: 'Waiting for a person',
  other: 'Starting and ending',
};
export type TimePart = keyof typeof PARTS;
const TIME_PARTS = Object.keys(PARTS) as TimePart[];

const count = z.int().min(0);

/** Where a campaign's time went, over all its goes. A virtual bench's is by its own clock. */
export const benchTimeSchema = z.object({
  seconds: z.record(z.enum(TIME_PARTS), z.number().min(0)),
  attaches: count,
  retunes: count,
});
export type BenchTime = z.output<typeof benchTimeSchema>;

export const noBenchTime = (): BenchTime => ({
  seconds: Object.fromEntries(TIME_PARTS.map((part) => [part, 0])) as BenchTime['seconds'],
  attaches: 0,
  retunes: 0,
});

export const totalSeconds = ({ seconds }: BenchTime): number => sum(Object.values(seconds));

/** None for a campaign whose time was not kept. */
export function benchTimeTables({ benchTime, simulated }: { benchTime: BenchTime | null; simulated: boolean }) {
  if (!benchTime || totalSeconds(benchTime) === 0) return [];
  const times: Partial<Record<TimePart, number>> = { attach: benchTime.attaches, retune: benchTime.retunes };
  const row = (label: string, seconds: number, howOften?: number) => [
    label,
    String(howOften ?? ''),
    formatNumber(seconds, 1, 's'),
    formatPercent(seconds / totalSeconds(benchTime), 0),
  ];
  const rows = TIME_PARTS.filter((part) => benchTime.seconds[part] >= 0.05).map((part) =>
    row(PARTS[part], benchTime.seconds[part], times[part]),
  );
  const table: TextTable = {
    title: `Where the time went${simulated ? ' (simulated, with assumed timings)' : ''}`,
    head: ['Work', 'Times', 'Bench time', 'Share'],
    rows: [...rows, row('All', totalSeconds(benchTime))],
    wordColumns: 1,
  };
  return [table];
}
