import { readCurve } from '../formats/curves/read-curve';
import { curveSources } from '../formats/curves/sources';
import type { ImportOptions } from '../formats/import-options';
import { readLabFile } from '../formats/table/lab-file';

const STREAM = /stream|layer|code ?word|(^|[^a-z])(cw|tb)([^a-z]|$)/i;

/**
 * The thresholds of a file with a column for each of two streams, row by row. Null for any other file.
 * A row that lacks one stream's is left out of both, so that the rest stay in pairs.
 */
export async function readStreamThresholds(
  bytes: Uint8Array,
  options: ImportOptions,
): Promise<{ streamsDbm: number[][]; warnings: string[] } | null> {
  const sources = curveSources((await readLabFile(bytes, options.decimal)).tables, options);
  const isPair =
    sources.length === 2 &&
    sources[0]!.table.lines === sources[1]!.table.lines &&
    sources.every(({ name, hasReadings }) => !hasReadings && STREAM.test(name));
  if (!isPair || options.curve !== undefined) return null;
  const curves = sources.map((source) => readCurve(source.rows(), true));
  const linesOf = curves.map(({ samples }) => new Set(samples.map(({ line }) => line)));
  return {
    streamsDbm: curves.map(({ samples }) =>
      samples.filter(({ line }) => linesOf.every((lines) => lines.has(line))).map(({ levelDbm }) => levelDbm),
    ),
    warnings: [...new Set(curves.flatMap(({ warnings }) => warnings))],
  };
}
