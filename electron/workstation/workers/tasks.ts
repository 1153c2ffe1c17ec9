import type { FileSettings } from '../../../shared/files/file-request';
import type { OnProgress } from '../../../shared/formats/table/text-blocks';
import { readFile } from '../../../shared/files/read-file';
import { examineCable, readCableLoss } from '../../../shared/files/cable-loss';
import { receiverModel, selectivityLosses } from '../../../shared/model/receiver';
import { readReplayFile } from '../../../shared/files/replay-file';
import { simulateChunk } from '../../../shared/model/simulation/chunk';
import type { Letterhead } from '../../../shared/present/report/letterhead';
import type { ReportSubject } from '../../../shared/present/report/report';
import { openBytes } from '../host/read-bytes';
import { campaignCsv, campaignXlsx, resultsSheet } from '../results/spreadsheets';
import { CHAMBER_TASKS } from './chamber-tasks';

/** The work that is too long for the main thread, which must keep the instruments and the window going. */
export const TASKS = {
  readFile,
  readFileAt: (path: string, settings: FileSettings, onProgress: OnProgress) =>
    readFile(openBytes(path), settings, onProgress),
  readReplayFile,
  simulateChunk,
  receiverModel,
  selectivityLosses,
  readCableLoss,
  examineCable,
  ...CHAMBER_TASKS,
  campaignCsv,
  campaignXlsx,
  resultsSheet,
  // Loaded on demand, since the PDF library takes a moment that other tasks should not wait for.
  makeReport: async (subject: ReportSubject, letterhead: Letterhead) =>
    (await import('../report/pdf')).makeReport(subject, letterhead),
};

export type Tasks = typeof TASKS;
