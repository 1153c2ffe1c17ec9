import { ANALYSIS_KINDS, type Analysis } from '../methods/common/analysis';
import { importOptionsSchema, type ImportPreview } from '../formats/import-options';
import { linkSettingsSchema } from '../model/link';
import { blerSchema, gainPercentSchema } from '../campaign/plan';
import { z } from '../base/validate';
import { InputError } from '../base/errors';

export const MAX_FILE_BYTES = 100_000_000;

/** How to read and analyse a lab's own file. */
export const fileSettingsSchema = importOptionsSchema.extend({
  ...linkSettingsSchema.shape,
  kind: z.enum(ANALYSIS_KINDS).default('throughput'),
  gainPercent: gainPercentSchema,
  /** Behind a curve. All its points may share their error, which no scatter would show. */
  independentPositions: z.number().min(1).optional(),
  /** For a stepped file that has a curve for each position, and for the soft-threshold correction. */
  bler: blerSchema,
});
export type FileSettings = z.output<typeof fileSettingsSchema>;

export type FileAnalysis = Analysis & { simulated: boolean };

/** The preview comes back even when the file raises a question, so that the user can answer it. */
export interface FileReading {
  preview: ImportPreview | null;
  analysis: FileAnalysis | null;
  problem: string | null;
}

/** For a caller that cannot ask the user: a file that gives no result is an error under its name. */
export function analysisOf({ analysis, problem }: FileReading, name: string): FileAnalysis {
  if (!analysis || problem) throw new InputError(`${name}: ${problem}`);
  return analysis;
}
