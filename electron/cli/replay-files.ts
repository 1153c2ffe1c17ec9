import { basename, resolve } from 'node:path';
import { InputError } from '../../shared/base/errors';
import { validate, z } from '../../shared/base/validate';
import { readReplayFile } from '../../shared/files/replay-file';
import { importOptionsSchema } from '../../shared/formats/import-options';
import { errorRateSchema } from '../../shared/model/cell';
import { readBytes } from '../workstation/host/read-bytes';
import { tell, warningLines } from './output';

/** A path, alone or with the answers to what the file leaves open. */
const namedFileSchema = z.preprocess(
  (named) => (typeof named === 'string' ? { path: named } : named),
  importOptionsSchema.extend({ path: z.string().min(1, 'it needs a path') }),
);

const namedFilesSchema = z.looseObject({
  thresholdsFile: namedFileSchema.optional(),
  conductedFile: namedFileSchema.optional(),
  bler: errorRateSchema.optional(),
});

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Virtual options with the data of the files that their replay names, in place of the names. Only the command line reads paths. */
export async function withReplayFiles(options: unknown, folder: string): Promise<unknown> {
  if (!isObject(options) || !isObject(options.replay)) return options;
  const { thresholdsFile, conductedFile, ...replay } = validate(namedFilesSchema, options.replay, 'replay');
  for (const [file, kind, key] of [
    [thresholdsFile, 'stepped', 'thresholdsDbm'],
    [conductedFile, 'conducted', 'conducted'],
  ] as const) {
    if (!file) continue;
    const { path, ...answers } = file;
    if (key in replay) throw new InputError(`The replay both holds "${key}" and names ${path} for it. Leave one out.`);
    const name = basename(path);
    const bytes = readBytes(resolve(folder, path));
    const { part, warnings } = await readReplayFile(bytes, name, kind, { ...answers, bler: replay.bler });
    Object.assign(replay, part);
    warningLines(warnings.map((warning) => `${name}: ${warning}`)).forEach(tell);
  }
  if (!('thresholdsDbm' in replay))
    throw new InputError(
      'The replay has no thresholds. Name their file (--replay, or thresholdsFile in a bench file).',
    );
  return { ...options, replay };
}
