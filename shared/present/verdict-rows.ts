import type { Campaign } from '../campaign/campaign';
import { isFloor } from '../campaign/verdict';
import { cellsOf, headersOf, rounded, type Column, type ExportTable } from './export-tables';
import { attemptsByDevice, type WholeLot } from './lot-results';
import { attemptsOf, resultFigures, type ResultFigure, type StepAttempt } from './result-figures';

export type ResultsSubject = { campaign: Campaign } | WholeLot;

type Row = StepAttempt & ResultFigure & { lot: string | undefined; serial: string };

const yesOrNo = (isSo: boolean | undefined) => (isSo ? 'yes' : 'no');

/** A figure of a step that did not finish is no result. */
const ifComplete = (value: (row: Row) => number | null | undefined) => (row: Row) =>
  row.result.status === 'complete' ? rounded(value(row)) : null;

/** Users' sheets go by position, so a new column goes at the end. */
const COLUMNS: Column<Row>[] = [
  ['Data', ({ result }) => (result.simulated ? 'simulated' : 'measured')],
  ['Lot', ({ lot }) => lot],
  ['Device', ({ campaign }) => campaign.plan.device.name],
  ['Serial', ({ serial }) => serial],
  ['Step', ({ result }) => result.stepIndex + 1],
  ['Band', ({ result }) => result.band],
  ['EARFCN', ({ result }) => result.earfcn],
  ['Bandwidth (MHz)', ({ result }) => result.bandwidthMhz],
  ['Antennas', ({ result }) => result.antennas],
  ['Loading', ({ result }) => result.loading],
  ['Method', ({ result }) => result.method],
  ['Figure', ({ label }) => label],
  ['BLER', ({ bler }) => bler],
  ['Level (dBm)', ifComplete(({ levelDbm }) => levelDbm)],
  ['Uncertainty (dB)', ifComplete(({ uncertaintyDb }) => uncertaintyDb)],
  ['Passes', ({ check }) => check && (isFloor(check) ? 'above' : 'below')],
  ['Limit (dBm)', ({ check }) => check?.limitDbm],
  ['Margin (dB)', ifComplete(({ check }) => check?.marginDb)],
  ['Verdict', ({ check }) => check?.verdict],
  ['Screening', ({ result }) => yesOrNo(result.isScreening)],
  ['Status', ({ result }) => result.status],
  ['Attempt', ({ number }) => number],
  ['Stands', ({ stands }) => yesOrNo(stands)],
  ['Started', ({ result }) => result.startedAt],
  ['Campaign', ({ campaign }) => campaign.id],
  ['IMEI', ({ campaign }) => campaign.reportedDevice?.imei],
  ['Warnings', ({ result }) => [result.problem ?? [], result.warnings].flat().join(' ')],
];

/** A row for each figure of each result, with its limit, margin and verdict. Earlier attempts have their rows too. */
export function verdictRows(subject: ResultsSubject): ExportTable {
  const devices =
    'campaign' in subject
      ? [{ device: subject.campaign.plan.device, attempts: attemptsOf([subject.campaign], subject.campaign.id) }]
      : attemptsByDevice(subject);
  const lot = 'campaign' in subject ? subject.campaign.plan.lot : subject.lot.name;
  const rows = devices.flatMap(({ device: { serial }, attempts }) =>
    attempts.flatMap((attempt) =>
      resultFigures(attempt.result).map((figure) => cellsOf(COLUMNS, { ...attempt, ...figure, lot, serial })),
    ),
  );
  return [headersOf(COLUMNS), ...rows];
}
