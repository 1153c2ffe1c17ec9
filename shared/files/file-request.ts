import { InputError } from '../base/errors';
import { z } from '../base/validate';
import { isFlatReference, relate } from '../campaign/related';
import type { ReadAccount } from '../formats/account';
import { importOptionsSchema, type ImportPreview } from '../formats/import-options';
import type { Choice } from '../formats/question';
import { KINDS } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import { throughputKind } from '../methods/throughput';
import { gainPercentSchema } from '../methods/throughput/gain';
import { blerSchema } from '../model/cell';
import { linkSettingsSchema } from '../model/link';

export const FILE_KINDS = KINDS.filter(({ fromFile, fromPowerFile }) => fromFile ?? fromPowerFile);

/** How to read and analyse a lab's own file. */
export const fileSettingsSchema = importOptionsSchema.extend({
  ...linkSettingsSchema.shape,
  kind: z.enum(FILE_KINDS.map(({ name }) => name)).default(throughputKind.name),
  gainPercent: gainPercentSchema,
  /** Behind a curve. All its points may share their error, which no scatter would show. */
  independentPositions: z.number().min(1).optional(),
  /** For a stepped file that has a curve for each position, and for the soft-threshold correction. */
  bler: blerSchema,
});
export type FileSettings = z.output<typeof fileSettingsSchema>;

export type FileAnalysis = Analysis & {
  simulated: boolean;
  read: ReadAccount;
  /** Of the files that it was read against. */
  alsoRead?: ReadAccount[];
};

/** The preview comes back even when the file raises a question, so that the user can answer it. */
export interface FileReading {
  preview: ImportPreview | null;
  analysis: FileAnalysis | null;
  problem: string | null;
  /** The answers to `problem`, where it is a question that has a few. */
  choices: Choice[];
}

/** For a caller that cannot ask the user: a file that gives no result is an error under its name. */
export function analysisOf({ analysis, problem }: FileReading, name: string): FileAnalysis {
  if (!analysis || problem) throw new InputError(`${name}: ${problem}`);
  return { ...analysis, read: { file: name, ...analysis.read } };
}

/** A file read against others. One simulated file makes the outcome simulated. */
export function relateFiles(own: FileAnalysis, others: readonly FileAnalysis[], bler: number): FileAnalysis {
  const all = [own, ...others];
  const sameSetUp = others.filter((other) => other.kind !== own.kind);
  return {
    ...relate(own, sameSetUp, (others as readonly Analysis[]).findLast(isFlatReference), bler),
    read: own.read,
    ...(others.length > 0 && { alsoRead: others.map(({ read }) => read) }),
    simulated: all.some(({ simulated }) => simulated),
    warnings: [
      ...own.warnings,
      ...others.flatMap(({ warnings, read }) => warnings.map((warning) => `${read.file ?? 'A reference'}: ${warning}`)),
    ],
  };
}
