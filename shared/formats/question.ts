import { InputError } from '../base/errors';
import type { ImportOptions } from './import-options';

/** One way to read a file. Its `columns` go over those already stated, and an undefined value clears a setting. */
export interface Choice {
  label: string;
  answer: Partial<ImportOptions>;
}

/** A file that can be read in more ways than one. The message names the flags, and the window offers the choices. */
export class Question extends InputError {
  constructor(
    message: string,
    readonly choices: Choice[],
  ) {
    super(message);
  }
}

export const answered = <Options extends ImportOptions>(options: Options, { answer }: Choice): Options => ({
  ...options,
  ...answer,
  columns: { ...options.columns, ...answer.columns },
});
