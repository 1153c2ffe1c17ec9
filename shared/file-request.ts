import type { Analysis } from './analysis/analysis';
import { importOptionsSchema, type ImportPreview } from './import-options';
import { linkSettingsSchema } from './model/link';
import type { z } from './validate';

export const MAX_FILE_BYTES = 100_000_000;

/** How to read and analyse a lab's own file. */
export const fileSettingsSchema = importOptionsSchema.extend(linkSettingsSchema.shape);
export type FileSettings = z.output<typeof fileSettingsSchema>;

export interface FileAnalysis extends Analysis {
  simulated: boolean;
}

/** The preview comes back even when the file raises a question, so that the user can answer it. */
export interface FileReading {
  preview: ImportPreview | null;
  analysis: FileAnalysis | null;
  problem: string | null;
}
