import { readFile } from '../../../shared/analysis/file';
import { estimateChamber } from '../../../shared/calibration/estimate';
import { gridOf, sumFiles } from '../../../shared/calibration/file-set';
import { sumSweeps } from '../../../shared/calibration/sums';
import { readCableLoss } from '../../../shared/formats/cable-loss';
import { simulateChunk } from '../../../shared/simulation/chunk';

/** The work that is too long for the main thread, which must keep the instruments and the window going. */
export const TASKS = { readFile, simulateChunk, readCableLoss, gridOf, sumFiles, sumSweeps, estimateChamber };

export type Tasks = typeof TASKS;
