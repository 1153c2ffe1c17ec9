import { estimateChamber } from '../../../shared/bench/calibration/estimate';
import { readPositions } from '../../../shared/bench/calibration/files/positions';
import { sumSweeps } from '../../../shared/bench/calibration/sums';
import { readPositionsAt } from '../bench/sweep-files';

/** A thread loads the other tasks only when it is given one, since that would be a good part of a calibration's time. */
export const CHAMBER_TASKS = { readPositions, readPositionsAt, sumSweeps, estimateChamber };
