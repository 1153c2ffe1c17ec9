import { formatCount, formatDb } from '../../../base/format';
import { parameterName } from '../../../formats/sweeps/saved-sweep';
import { powerAt } from '../../../math/fourier';
import { groupBy } from '../../../math/stats';
import { LONGEST_TEXT, MOST_LISTED, type ChamberRead } from '../read-account';
import type { FileSetSettings } from '../settings';
import type { Phases, Sweep } from '../sums';
import { groupsApart, seriesOf, turnOf } from './groups';
import { withLoneReflections } from './lone-reflections';
import { mendSpikes } from './mending';
import { nameList, shortName } from './names';
import type { Position, Reading } from './positions';
import { screen, type Screened, type SetAside } from './screening';

/** A set of files as the estimators take it, with the account of how it came to that. */
export interface SweepSet {
  frequenciesHz: Float64Array;
  sweeps: Sweep[];
  phases: Phases;
  simulated: boolean;
  read: ChamberRead;
  warnings: string[];
}

const distinct = <Value>(values: Value[]) => [...new Set(values)];
const clipped = (text: string) => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text);
const listed = (texts: string[]) => distinct(texts).slice(0, MOST_LISTED).map(clipped);
const rising = (ports: number[]) => distinct(ports).sort((a, b) => a - b);

export function sweepSetOf(asRead: Reading, settings: FileSetSettings): SweepSet {
  const reading = withLoneReflections(asRead);
  const screened = screen(reading, settings);
  const { leftOut, kept } = screened;
  const { grid, span } = screened.positions[0]!;
  const frequenciesHz = grid.frequenciesHz.slice(span!.from, span!.to);
  const spikes = mendSpikes(screened, frequenciesHz, settings);
  // Each fixed antenna's positions follow one another, so that their likeness shows.
  const ordered = [...groupBy(spikes.positions, ({ fixedPort }) => fixedPort).values()].flat();
  const seemRadians = haveTinyAngles(ordered);
  const positions = seemRadians
    ? ordered.map((each) => ({ ...each, hasPhase: false, reflectionHasPhase: false }))
    : ordered;
  const apart = groupsApart(positions, seriesOf) ?? groupsApart(positions, turnOf);
  const phaseless = positions.filter(({ hasPhase }) => !hasPhase);
  const mismatch = mismatchOf(positions, reading, settings);
  const phases = { transmission: phaseless.length === 0, reflection: mismatch.hasPhase };
  const sweeps = positions.map((position) => {
    const [s21, s22] = [position.s21, mismatch.from.has(position) ? position.s22 : null];
    return {
      s21: phases.transmission ? s21 : magnitudesOf(s21),
      s22: s22 && (phases.reflection ? s22 : magnitudesOf(s22)),
    };
  });
  const entryOf = ({ name, reason }: SetAside) => ({ name: clipped(name), reason: clipped(reason) });
  const read: ChamberRead = {
    files: reading.files.length,
    sweepsUsed: distinct(positions.map(({ sweep }) => sweep)).length,
    formats: listed(positions.map(({ format }) => format)),
    ports: positions.reduce((most, { ports }) => Math.max(most, ports), 0),
    fixedPorts: rising(positions.map(({ fixedPort }) => fixedPort)),
    referencePorts: rising(positions.map(({ referencePort }) => referencePort)),
    transmissions: listed(positions.map(({ transmission }) => transmission)),
    reflections: listed([...mismatch.from].map(reflectionOf)),
    hasPhase: phases.transmission,
    mismatchCorrected: mismatch.from.size > 0,
    mismatch: mismatch.text,
    conversions: listed([
      ...positions.flatMap(({ conversions }) => conversions),
      ...conversionsOf(positions, settings),
    ]),
    leftOutCount: leftOut.length,
    leftOut: leftOut.slice(0, MOST_LISTED).map((each) => ({ ...entryOf(each), canKeep: each.canKeep })),
    kept: kept.slice(0, MOST_LISTED).map(entryOf),
    pointsLeftOutCount: spikes.leftOut.length,
    pointsLeftOut: spikes.leftOut.slice(0, MOST_LISTED),
  };
  const warnings = [
    ...setAsideWarnings(screened),
    ...(read.formats.length > 1
      ? [`The set mixes formats: ${read.formats.join('; ')}. Check that all are of one measurement.`]
      : []),
    ...(apart ? [`The set may mix two loadings, and its transfer then suits neither: ${apart}.`] : []),
    ...(seemRadians ? [TINY_ANGLES] : []),
    ...listed(positions.flatMap(({ cautions }) => cautions)),
    ...spikes.warnings,
    ...mismatch.warnings,
    ...phaseWarnings(phaseless, positions.length),
  ].map(clipped);
  return { frequenciesHz, sweeps, phases, simulated: positions.some(({ simulated }) => simulated), read, warnings };
}

const TINY_ANGLES =
  'Every angle lies within 6.3° of zero, which no stirred field gives. They may be radians under a header of degrees, and were not used.';

/** A stirred field takes every angle. Radians that were read as degrees reach 2π at most, and surely 1. */
function haveTinyAngles(positions: Position[]): boolean {
  const areWithin = (degrees: number) => {
    const slope = Math.tan((degrees * Math.PI) / 180);
    return positions.every(({ s21 }) => s21.every((im, at) => at % 2 === 0 || Math.abs(im) <= slope * s21[at - 1]!));
  };
  return positions.length >= 3 && positions.every(({ hasPhase }) => hasPhase) && areWithin(6.3) && !areWithin(1);
}

function magnitudesOf(values: ArrayLike<number>): Float64Array {
  const magnitudes = new Float64Array(values.length);
  for (let point = 0; 2 * point < values.length; point++) magnitudes[2 * point] = Math.sqrt(powerAt(values, point));
  return magnitudes;
}

const reflectionOf = ({ referencePort }: Position) => parameterName(referencePort, referencePort);

function conversionsOf(positions: Position[], { referenceEfficiencyDb }: FileSetSettings): string[] {
  const { grid, span } = positions[0]!;
  const outside = grid.frequenciesHz.length - (span!.to - span!.from);
  return [
    ...positions.flatMap(({ transmission, referencePort, fixedPort }) => {
      const forward = parameterName(referencePort, fixedPort);
      return transmission === forward ? [] : `${transmission} serves for ${forward}, as a chamber is reciprocal.`;
    }),
    positions.some(({ name, sweep }) => name !== sweep) && "Each fixed antenna's sweep counts as a position.",
    outside > 0 && `The span that was asked for leaves out ${formatCount(outside, 'point')} of each sweep.`,
    referenceEfficiencyDb !== 0 &&
      `The reference antenna's efficiency of ${formatDb(referenceEfficiencyDb)} was taken out.`,
  ].filter((each) => each !== false);
}

/** The mean reflection is the antenna's own, so the sweeps that have it can speak for those that lack it. */
function mismatchOf(positions: Position[], { unused }: Reading, { correctsMismatch = true }: FileSetSettings) {
  const name = reflectionOf(positions[0]!);
  const measured = positions.filter(({ s22 }) => s22);
  const none = (why: string, warning: string) => ({
    from: new Set<Position>(),
    hasPhase: true,
    text: `None: ${why}`,
    warnings: [
      `${warning} The transfer reads low by the reference antenna's mismatch: 0.5 dB at a return loss of 10 dB.`,
    ],
  });
  if (measured.length === 0 && unused.some((each) => each.kind === 'empty' && each.name.toUpperCase().includes(name)))
    return none(
      `${name} stands in files of its own`,
      `${name} stands in files of its own, which match none by name and frequencies, so there is no mismatch correction. Name them alike, as pos1_S21.csv and pos1_S22.csv.`,
    );
  if (measured.length === 0)
    return none(`${name} was not measured`, `${name} was not measured, so there is no mismatch correction.`);
  if (!correctsMismatch) return none('as asked', 'There is no mismatch correction, as asked.');
  const withPhase = measured.filter(({ reflectionHasPhase }) => reflectionHasPhase);
  const hasPhase = 2 * withPhase.length > measured.length;
  const from = hasPhase ? withPhase : measured;
  const lacking = positions.filter(({ s22 }) => !s22);
  const share = from.length < positions.length ? `, in ${from.length} of ${positions.length} positions` : '';
  return {
    from: new Set(from),
    hasPhase,
    text: hasPhase
      ? `From ${name}${share}`
      : `From the magnitude of ${name}${share}. What its phase could change is in the uncertainty`,
    warnings:
      lacking.length > 0
        ? [
            `${name} was not measured in ${nameList(lacking)}. The mismatch correction of every position rests on the ${formatCount(from.length, 'other')}.`,
          ]
        : [],
  };
}

function phaseWarnings(phaseless: Position[], count: number): string[] {
  if (phaseless.length === 0) return [];
  const where = phaseless.length === count ? 'these sweeps' : nameList(phaseless);
  const advice = phaseless.length === count ? 'Use sweeps saved with phase' : 'Use only the sweeps that have phase';
  return [
    `There is no phase in ${where}, so there is no K-factor, delay spread or coherence bandwidth, and the uncertainty rests on the scatter of the powers. ${advice} to get them.`,
  ];
}

const MOST_WARNED_SINGLY = 3;

function setAsideWarnings({ leftOut, kept }: Screened): string[] {
  const told = (verb: string, entries: SetAside[]) =>
    [...groupBy(entries, ({ kind }) => kind)].flatMap(([kind, same]) => {
      if (kind === 'asked') return [];
      if (same.length <= MOST_WARNED_SINGLY)
        return same.map(({ name, reason }) => `${verb} ${shortName(name)}: ${reason}.`);
      const advice = kind === 'repeat' ? ' Check that the analyser swept anew, and that the stirrers moved.' : '';
      return `${verb} ${formatCount(same.length, 'sweep')}: ${nameList(same)}. Of the first: ${same[0]!.reason}.${advice}`;
    });
  return [...told('Left out', leftOut), ...told('Kept as asked', kept)];
}
