import envPaths from 'env-paths';
import { resolve } from 'node:path';

/** The window and the command line share one folder, unless `--data` or STIRBENCH_DATA names another. */
export const dataFolderOf = (chosen?: string): string =>
  resolve(chosen || process.env.STIRBENCH_DATA || envPaths('stirbench', { suffix: '' }).data);
