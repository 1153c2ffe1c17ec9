import type { Figure } from '../../base/figure';
import { formatCount } from '../../base/format';
import { z } from '../../base/validate';

/** Of each list. The counts beside them are whole. */
export const MOST_LISTED = 200;
export const LONGEST_TEXT = 1000;

const text = z.string().max(LONGEST_TEXT);
const texts = z.array(text).max(MOST_LISTED);
const count = z.int().min(0);
const ports = z.array(z.int().min(1)).max(1000);

/** What was read from a set of files, and what was done to it. */
export const chamberReadSchema = z.strictObject({
  files: count,
  sweepsUsed: count,
  formats: texts,
  /** The highest port that the files speak of. */
  ports: count,
  fixedPorts: ports,
  referencePorts: ports,
  /** As the files name them, such as S41 and S44. With no reflection there is no mismatch correction. */
  transmissions: texts,
  reflections: texts,
  hasPhase: z.boolean(),
  mismatchCorrected: z.boolean(),
  /** How the mismatch was corrected, or why it was not. */
  mismatch: text,
  conversions: texts,
  leftOutCount: count,
  leftOut: z.array(z.strictObject({ name: text, reason: text, canKeep: z.boolean() })).max(MOST_LISTED),
  /** Those that would have been left out, had the user not said to keep them. */
  kept: z.array(z.strictObject({ name: text, reason: text })).max(MOST_LISTED),
  pointsLeftOutCount: count,
  pointsLeftOut: z.array(z.strictObject({ name: text, frequencyMhz: z.number(), reason: text })).max(MOST_LISTED),
});
export type ChamberRead = z.output<typeof chamberReadSchema>;

const MOST_SHOWN = 12;

function rows(label: string, listed: string[], total = listed.length): Figure[] {
  const more = total > MOST_SHOWN ? [`and ${(total - MOST_SHOWN).toLocaleString('en-US')} more`] : [];
  return [...listed.slice(0, MOST_SHOWN), ...more].map((each) => [label, each]);
}

/** For the terminal, the window and the report alike. */
export function readFigures(read: ChamberRead): Figure[] {
  const { fixedPorts, leftOut, pointsLeftOut } = read;
  const fixed = fixedPorts.length > 1 ? 'antennas on' : 'antenna on';
  return [
    ['Read', `${formatCount(read.sweepsUsed, 'sweep')} used, from ${formatCount(read.files, 'file')}`],
    ['Format', read.formats.join('; ')],
    ['Ports', `Fixed ${fixed} ${fixedPorts.join(', ')}; reference antenna on ${read.referencePorts.join(', ')}`],
    ['Parameters', `${read.transmissions.join(', ')}, ${read.hasPhase ? 'with phase' : 'magnitudes alone'}`],
    ['Mismatch correction', read.mismatch],
    ...rows('Conversion', read.conversions),
    ...rows(
      'Left out',
      leftOut.map(({ name, reason }) => `${name}: ${reason}`),
      read.leftOutCount,
    ),
    ...rows(
      'Point left out',
      pointsLeftOut.map(({ name, frequencyMhz, reason }) => `${name}, ${frequencyMhz} MHz: ${reason}`),
      read.pointsLeftOutCount,
    ),
    ...rows('Left out', leftOut.length + pointsLeftOut.length === 0 ? ['Nothing'] : []),
    ...rows(
      'Kept as asked',
      read.kept.map(({ name, reason }) => `${name}: ${reason}`),
    ),
  ];
}
