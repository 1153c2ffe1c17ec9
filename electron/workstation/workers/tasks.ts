import { readFile } from '../../../shared/analysis/file';

/** The work that is too long for the main thread, which must keep the instruments and the window going. */
export const TASKS = { readFile };

export type Tasks = typeof TASKS;
