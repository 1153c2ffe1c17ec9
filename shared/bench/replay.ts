import { InputError } from '../base/errors';
import { dbToLinear, linearToDb } from '../base/units';
import { z } from '../base/validate';
import { bandwidthSchema } from '../lte/bandwidth';
import { mean } from '../math/stats';
import { antennaLabel, errorRateSchema, mcsSchema, type Cell } from '../model/cell';
import { ANTENNA_MODES, streamCount } from '../model/link';

const MIN_ROWS = 10;
const MAX_ROWS = 100_000;

/** A conducted curve is played as it stands, so it must show its foot and its top. */
const FOOT_SHARE = 0.1;
const TOP_SHARE = 0.95;

const FILE_KEYS = ['thresholdsFile', 'conductedFile'];
const NAMES_FILES = 'it names files, which only the command line reads. In the window, choose them on the Bench screen';

const levelSchema = z.number().min(-200).max(0);
const fileNameSchema = z.string().max(260);

export const replayThresholdsSchema = z
  .array(levelSchema.nullable())
  .min(MIN_ROWS, `a replay needs at least ${MIN_ROWS} thresholds`)
  .max(MAX_ROWS, `a replay holds at most ${MAX_ROWS} thresholds`)
  .refine((rows) => rows.some((row) => row !== null), 'no row has a threshold');

export const replayCurveSchema = z
  .array(z.tuple([levelSchema, z.number().min(0).max(1)]))
  .max(10_000)
  .refine(
    (points) => points.slice(1).every(([dbm, share], index) => dbm > points[index]![0] && share >= points[index]![1]),
    'the levels must rise, and the share of blocks decoded must not fall',
  )
  .refine(
    (points) => points.length >= 2 && points[0]![1] <= FOOT_SHARE && points.at(-1)![1] >= TOP_SHARE,
    `the curve must run from ${100 * FOOT_SHARE} % throughput or less to ${100 * TOP_SHARE} % or more`,
  );

/** A lab's stepped measurement of one set-up, for the virtual bench to play in place of its own device. */
export const replaySchema = z
  .strictObject(
    {
      /** Average power at a lossless antenna, for each position. Null where it was too deeply faded to measure. */
      thresholdsDbm: replayThresholdsSchema,
      /** With two streams: the second one's, row by row. */
      secondThresholdsDbm: replayThresholdsSchema.optional(),
      /** The block error rate at which they were taken. Left out, they are 50 % points. */
      bler: errorRateSchema.optional(),
      /** The same device by cable: its level in dBm, and the share of blocks decoded. */
      conducted: replayCurveSchema.optional(),
      /** Of the chamber that they were measured in. Left out, that of the virtual loading. */
      delaySpreadNs: z.number().min(1).max(5000).optional(),
      /** The set-up that they were measured for. A step that differs from what is stated is refused. */
      bandwidthMhz: bandwidthSchema.optional(),
      antennas: z.enum(ANTENNA_MODES).optional(),
      mcs: mcsSchema.optional(),
      /** Where the data came from, for people to read. */
      thresholdsName: fileNameSchema.optional(),
      conductedName: fileNameSchema.optional(),
    },
    {
      error: (issue) =>
        issue.code === 'unrecognized_keys' && issue.keys.some((key) => FILE_KEYS.includes(key))
          ? NAMES_FILES
          : undefined,
    },
  )
  .refine(({ bler = 0.5, conducted }) => (conducted?.at(-1)?.[1] ?? 1) >= 1 - bler, {
    path: ['bler'],
    error: 'the conducted curve never falls to this error rate',
  })
  .refine(({ thresholdsDbm, secondThresholdsDbm: second }) => !second || second.length === thresholdsDbm.length, {
    path: ['secondThresholdsDbm'],
    error: 'the two streams need the same number of rows',
  })
  .refine(({ antennas, secondThresholdsDbm: second }) => !antennas || streamCount(antennas) === (second ? 2 : 1), {
    path: ['antennas'],
    error: 'a replay of 2x2-sm has secondThresholdsDbm, and no other has',
  });
export type Replay = z.output<typeof replaySchema>;

/** The TIS of a replay's rows. One too deep to measure counts as receiving no power. */
export const harmonicMeanDbm = (thresholdsDbm: Replay['thresholdsDbm']): number =>
  -linearToDb(mean(thresholdsDbm.map((dbm) => (dbm === null ? 0 : dbToLinear(-dbm)))));

/** What one of a lab's files adds to a replay. */
export interface ReplayReading {
  part: Partial<Replay>;
  warnings: string[];
}

export const REPLAY_FILE_KINDS = ['stepped', 'conducted'] as const;
export type ReplayFileKind = (typeof REPLAY_FILE_KINDS)[number];

export const NO_CONDUCTED_CURVE =
  "This bench replays thresholds and has no conducted curve, so it cannot be measured by cable. Add the device's conducted curve to the replay, or leave out the conducted method.";

/** Why the replay has nothing to play for a cell, or null if it has. */
export function replayRefusal(replay: Replay, cell: Partial<Cell>, isCabled: boolean): string | null {
  if (isCabled && !replay.conducted) return NO_CONDUCTED_CURVE;
  const differing = (['bandwidthMhz', 'antennas', 'mcs'] as const).filter(
    (key) => replay[key] !== undefined && cell[key] !== undefined && replay[key] !== cell[key],
  );
  if (differing.length === 0) {
    const streams = replay.secondThresholdsDbm ? 2 : 1;
    if (!cell.antennas || streamCount(cell.antennas) === streams) return null;
    return `This bench replays thresholds for ${streams === 2 ? 'two streams' : 'one stream'}, so it cannot measure ${antennaLabel(cell.antennas)}.`;
  }
  const words = ({ bandwidthMhz, antennas, mcs }: Partial<Cell>) => {
    const all = { bandwidthMhz: `${bandwidthMhz} MHz`, antennas: antennaLabel(antennas ?? ''), mcs: `MCS ${mcs}` };
    return differing.map((key) => all[key]).join(', ');
  };
  return `This bench replays thresholds for ${words(replay)}, so it cannot measure ${words(cell)}.`;
}

export function checkReplayPlays(replay: Replay | undefined, cell: Cell, isCabled: boolean): void {
  const refusal = replay && replayRefusal(replay, cell, isCabled);
  if (refusal) throw new InputError(refusal);
}
