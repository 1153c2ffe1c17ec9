import { withSpread, type TextTable } from '../base/figure';
import { formatDate, formatDbm, formatNumber, formatSignedDb, NO_VALUE } from '../base/format';
import type { BandLevel, DeviceRow } from '../compare/devices';
import type { Difference } from '../compare/differences';
import type { Drift } from '../compare/drift';
import type { Comparison, Pair } from '../compare/pairs';

const changeCells = ({ deltaDb, uncertaintyDb, isSignificant }: Omit<Difference, 'figure' | 'unit' | 'a' | 'b'>) => [
  withSpread(formatSignedDb(deltaDb), uncertaintyDb),
  deltaDb === null ? NO_VALUE : isSignificant === null ? 'not known' : isSignificant ? 'yes' : 'no',
];

const differenceCells = (difference: Difference) => [
  formatNumber(difference.a, 2, difference.unit),
  formatNumber(difference.b, 2, difference.unit),
  ...changeCells(difference),
];

export const pairTitle = ({ aName, bName, setUp }: Pair): string => `${bName} less ${aName}: ${setUp}`;

export const pairTable = (pair: Pair): TextTable => ({
  title: [pairTitle(pair), ...new Set([pair.a.traits.model, pair.b.traits.model])].filter(Boolean).join(' · '),
  head: ['Figure', pair.aName, pair.bName, 'Difference', 'Significant'],
  rows: pair.differences.map((difference) => [difference.figure, ...differenceCells(difference)]),
  wordColumns: 1,
});

export const pairWarning = ({ alsoDiffers }: Pair): string | null =>
  alsoDiffers.length > 0 ? `These two also differ in ${alsoDiffers.join(', ')}.` : null;

export const unpairedNote = ({ unpaired }: Comparison): string | null =>
  unpaired.length > 0 ? `With no like result to pair: ${unpaired.join('; ')}.` : null;

/** The main figure of every pair. */
export const overviewTable = ({ by, pairs }: Comparison): TextTable => ({
  title: `By ${by}: B less A`,
  head: ['Set-up', 'A', 'B', 'Figure', 'Of A', 'Of B', 'Difference', 'Significant'],
  rows: pairs.map(({ setUp, aName, bName, differences: [main] }) => [
    ...[setUp, aName, bName, main!.figure],
    ...differenceCells(main!),
  ]),
  wordColumns: 4,
});

const levelCell = (level: BandLevel | undefined) =>
  level
    ? withSpread(`${formatDbm(level.levelDbm)}${level.isScreening ? ' (screening)' : ''}`, level.uncertaintyDb)
    : NO_VALUE;

/** The bands side by side, then each less the first. Firmware and date are given where they tell rows apart. */
export function devicesTable({ bands, devices }: Comparison): TextTable {
  const varies = (key: keyof DeviceRow) => devices.some((row) => row[key] !== devices[0]![key]);
  const hasRetest =
    new Set(devices.map(({ device, setUp, figure }) => [device, setUp, figure].join())).size < devices.length;
  const facts = (['firmware', 'date'] as const).filter((fact) => (fact === 'date' ? hasRetest : varies(fact)));
  const later = bands.slice(1).filter(Boolean);
  const isMixed = varies('simulated');
  return {
    title: 'All devices',
    head: [
      ...['Device', ...facts.map((fact) => (fact === 'date' ? 'Date' : 'Firmware')), 'Set-up', 'Figure'],
      ...bands.map((band) => (band ? `Band ${band}` : 'No band stated')),
      ...later.map((band) => `Band ${band} less band ${bands[0]}`),
    ],
    rows: devices.map((row) => {
      const at = (band: string) => row.levels.find((level) => level.band === band);
      return [
        `${row.device}${isMixed && row.simulated ? ' (simulated)' : ''}`,
        ...[...facts.map((fact) => row[fact]), row.setUp, row.figure],
        ...bands.map(at).map(levelCell),
        ...later.map(at).map((level) => withSpread(formatSignedDb(level?.deltaDb), level?.deltaUncertaintyDb)),
      ];
    }),
    wordColumns: 3 + facts.length,
  };
}

export const driftTable = ({ name, points }: Drift): TextTable => ({
  title: `Over time: ${name}`,
  head: ['Date', 'Campaign', 'Firmware', 'TIS', 'Change from the first', 'Significant'],
  rows: points.map((point) => [
    point.isDateOnly ? point.time.slice(0, 10) : formatDate(point.time),
    ...[point.campaign, point.firmware, formatDbm(point.tisDbm)],
    ...changeCells(point),
  ]),
  wordColumns: 3,
});
