import { readFile } from '../../../shared/analysis/file';
import { estimateChamber } from '../../../shared/calibration/estimate';
import { gridOf, sumFiles } from '../../../shared/calibration/file-set';
import { sumSweeps } from '../../../shared/calibration/sums';
import { readCableLoss } from '../../../shared/formats/cable-loss';
import { receiverModel, selectivityLosses } from '../../../shared/model/receiver';
import { readReplayFile } from '../../../shared/replay-file';
import { simulateChunk } from '../../../shared/simulation/chunk';
import type { Letterhead } from '../../../shared/report/letterhead';
import type { ReportSubject } from '../../../shared/report/report';
import { campaignCsv, campaignXlsx } from '../spreadsheets';

/** The work that is too long for the main thread, which must keep the instruments and the window going. */
export const TASKS = {
  readFile,
  readReplayFile,
  simulateChunk,
  receiverModel,
  selectivityLosses,
  readCableLoss,
  gridOf,
  sumFiles,
  sumSweeps,
  estimateChamber,
  campaignCsv,
  campaignXlsx,
  // Loaded on demand, since the PDF library takes a moment that other tasks should not wait for.
  makeReport: async (subject: ReportSubject, letterhead: Letterhead) =>
    (await import('../report/pdf')).makeReport(subject, letterhead),
};

export type Tasks = typeof TASKS;
