import { readFile } from '../../../shared/analysis/file';
import { simulateChunk } from '../../../shared/simulation/chunk';

/** The work that is too long for the main thread, which must keep the instruments and the window going. */
export const TASKS = { readFile, simulateChunk };

export type Tasks = typeof TASKS;
