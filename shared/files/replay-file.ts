import { InputError } from '../base/errors';
import { clamp, roundTo } from '../base/units';
import { validate } from '../base/validate';
import { withoutFlags } from '../base/without-flags';
import { replayCurveSchema, replayThresholdsSchema, type ReplayFileKind, type ReplayReading } from '../bench/replay';
import type { ImportOptions } from '../formats/import-options';
import { monotone } from '../methods/common/curve';
import { isStepped } from '../methods/stepped/reading';
import { fileSettingsSchema } from './file-request';
import { readFile } from './read-file';
import { readStreamThresholds } from './stream-thresholds';

/** The reader's questions name flags of `analyze`, which a replay does not have. */
const ANSWER_HINT = ' A bench file can say how to read it, under thresholdsFile or conductedFile.';

/** Reads a lab's stepped thresholds, or its conducted curve, as the part of a replay that they are. */
export async function readReplayFile(
  bytes: Uint8Array,
  name: string,
  kind: ReplayFileKind,
  { bler = 0.5, ...answers }: Partial<ImportOptions> & { bler?: number } = {},
): Promise<ReplayReading> {
  const settings = validate(fileSettingsSchema, { ...answers, kind, bler }, 'replay');
  const refusal = (problem: string) => {
    const cause = withoutFlags(problem);
    return new InputError(`${name}: ${cause}${cause === problem ? '' : ANSWER_HINT}`);
  };
  const checked = (rows: unknown) => validate(replayThresholdsSchema, rows, `thresholds file ${name}`);
  const pair =
    kind === 'stepped' &&
    (await readStreamThresholds(bytes, settings).catch((error: unknown) => {
      throw error instanceof InputError ? refusal(error.message) : error;
    }));
  if (pair) {
    const [thresholdsDbm, secondThresholdsDbm] = pair.streamsDbm.map(checked);
    return { part: { thresholdsDbm, secondThresholdsDbm, thresholdsName: name }, warnings: pair.warnings };
  }
  const { analysis, problem } = await readFile(bytes, settings);
  if (!analysis || problem) throw refusal(problem!);
  const { warnings } = analysis;
  if (isStepped(analysis)) {
    const thresholdsDbm = checked(analysis.edges.map(({ thresholdDbm }) => thresholdDbm));
    return { part: { thresholdsDbm, thresholdsName: name }, warnings };
  }
  const points = monotone(analysis.points).map(({ levelDbm, pod }) => [levelDbm, roundTo(clamp(pod, 0, 1), 6)]);
  const conducted = validate(replayCurveSchema, points, `conducted curve ${name}`);
  return { part: { conducted, conductedName: name }, warnings };
}
