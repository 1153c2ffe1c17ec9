import { InputError } from '../base/errors';
import { clamp, roundTo } from '../base/units';
import { validate } from '../base/validate';
import { replayCurveSchema, replayThresholdsSchema, type ReplayFileKind, type ReplayReading } from '../bench/replay';
import type { ImportOptions } from '../formats/import-options';
import { monotone } from '../methods/common/curve';
import { isStepped } from '../methods/stepped/reading';
import { fileSettingsSchema } from './file-request';
import { readFile } from './read-file';

/** The reader's questions name flags of `analyze`, which a replay does not have. */
const FLAG_HINTS = / \((such as )?--[^)]*\)/g;
const ANSWER_HINT = ' A bench file can say how to read it, under thresholdsFile or conductedFile.';

/** Reads a lab's stepped thresholds, or its conducted curve, as the part of a replay that they are. */
export async function readReplayFile(
  bytes: Uint8Array,
  name: string,
  kind: ReplayFileKind,
  { bler = 0.5, ...answers }: Partial<ImportOptions> & { bler?: number } = {},
): Promise<ReplayReading> {
  const { analysis, problem } = await readFile(
    bytes,
    validate(fileSettingsSchema, { ...answers, kind, bler }, 'replay'),
  );
  if (!analysis || problem) {
    const cause = problem!.replace(FLAG_HINTS, '');
    throw new InputError(`${name}: ${cause}${cause === problem ? '' : ANSWER_HINT}`);
  }
  const { warnings } = analysis;
  if (isStepped(analysis)) {
    const rows = analysis.edges.map(({ thresholdDbm }) => thresholdDbm);
    const thresholdsDbm = validate(replayThresholdsSchema, rows, `thresholds file ${name}`);
    return { part: { thresholdsDbm, thresholdsName: name }, warnings };
  }
  const points = monotone(analysis.points).map(({ levelDbm, pod }) => [levelDbm, roundTo(clamp(pod, 0, 1), 6)]);
  const conducted = validate(replayCurveSchema, points, `conducted curve ${name}`);
  return { part: { conducted, conductedName: name }, warnings };
}
