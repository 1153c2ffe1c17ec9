import { roundTo } from '../base/units';
import type { Campaign, Result } from '../campaign/campaign';
import { modelOf, tisBlerOf } from '../campaign/result-model';
import { numberedLabel } from '../campaign/steps';
import { verdictBlerOf } from '../campaign/verdict';
import type { Batch } from '../lte/batch';
import { isByCable } from '../methods';

export type ExportCell = string | number | null;

/** The first row holds the headers. */
export type ExportTable = ExportCell[][];

type Column<Row> = [header: string, cell: (row: Row) => ExportCell | undefined];

const rounded = (value: number | null | undefined) => (typeof value === 'number' ? roundTo(value, 4) : null);

/** `Curve` and `Method` are what the importer goes by. */
const leadColumns = ({ plan: { device } }: Campaign): Column<Result>[] => [
  ['Data', ({ simulated }) => (simulated ? 'simulated' : 'measured')],
  ['Device', () => device.name],
  ['Serial', () => device.serial],
  ['Curve', numberedLabel],
  ['Status', ({ status }) => status],
  ['Method', ({ method }) => method],
  ['Band', ({ band }) => band],
  ['EARFCN', ({ earfcn }) => earfcn],
  ['Bandwidth (MHz)', ({ bandwidthMhz }) => bandwidthMhz],
  ['Antennas', ({ antennas }) => antennas],
  ['Loading', ({ loading }) => loading],
  ['N_fd', ({ conditions }) => conditions.nfd],
  ['TIS (dBm)', ({ tisDbm }) => rounded(tisDbm)],
  ['Uncertainty (dB)', ({ uncertaintyDb }) => rounded(uncertaintyDb)],
];

const overTheAir = (header: string, cell: (result: Result) => ExportCell | undefined): Column<Result> => [
  header,
  (result) => (isByCable(result) ? null : cell(result)),
];

const ofCurve = (header: string, value: (result: Result) => number | null | undefined): Column<Result> => [
  header,
  (result) => rounded(value(result)),
];

const MAIN_COLUMNS: Column<Result>[] = [
  overTheAir('TIS at BLER (dBm)', ({ tisAtBlerDbm }) => rounded(tisAtBlerDbm)),
  ofCurve('Diversity gain (dBR)', ({ diversityGain }) => diversityGain?.totalDb),
  overTheAir('Efficiency (dB)', ({ efficiencyDb }) => rounded(efficiencyDb)),
  ['Limit (dBm)', ({ limitDbm }) => limitDbm],
  ['Verdict', ({ verdict }) => verdict],
];

const MODEL_COLUMNS: Column<Result>[] = [
  overTheAir('Model', modelOf),
  ['MCS', ({ mcs }) => mcs],
  overTheAir('Delay spread (ns)', ({ conditions }) => rounded(conditions.delaySpreadNs)),
];

/** The importer passes over a header with "TIS" or "limit" in it, and would take any other with "BLER" for a curve. */
const RECEIVER_COLUMNS: Column<Result>[] = [
  overTheAir('Limit BLER', (result) => (result.limitDbm === null ? null : verdictBlerOf(result))),
  overTheAir('TIS BLER', tisBlerOf),
  overTheAir('TIS at BLER uncertainty (dB)', ({ tisAtBlerUncertaintyDb }) => rounded(tisAtBlerUncertaintyDb)),
  overTheAir('Edge from', ({ edge }) => edge?.source),
  overTheAir('Selectivity loss (dB)', ({ selectivityLossDb }) => rounded(selectivityLossDb)),
  overTheAir('Selectivity loss uncertainty (dB)', (result) => rounded(result.selectivityLossUncertaintyDb)),
  overTheAir('Efficiency uncertainty (dB)', ({ efficiencyUncertaintyDb }) => rounded(efficiencyUncertaintyDb)),
  ofCurve('Net diversity gain (dBR)', ({ netDiversityGainDb }) => netDiversityGainDb),
  ofCurve('Net diversity gain uncertainty (dB)', ({ netDiversityGainUncertaintyDb }) => netDiversityGainUncertaintyDb),
];

/** Users' sheets go by position, so a new column goes at the end. */
const RESULT_COLUMNS: Column<Result>[] = [
  ...[50, 70, 90, 95, 99].map((percent): Column<Result> => [
    `${percent} % level (dBm)`,
    ({ levelsDbm }) => rounded(levelsDbm[percent]),
  ]),
  ...MAIN_COLUMNS,
  ['Subframes', ({ subframes }) => subframes],
  ['Started', ({ startedAt }) => startedAt],
  ['Warnings', ({ problem, warnings }) => [problem ?? [], warnings].flat().join(' ')],
  ...MODEL_COLUMNS,
  ...RECEIVER_COLUMNS,
];

const BATCH_COLUMNS: Column<Batch>[] = [
  ['Position', ({ position }) => (position === null ? null : position + 1)],
  ['Power (dBm)', ({ levelDbm }) => levelDbm],
  ['Subframes', ({ subframes }) => subframes],
  ['ACK', ({ ack }) => ack],
  ['NACK', ({ nack }) => nack],
  ['DTX', ({ dtx }) => dtx],
  ['Purpose', ({ purpose }) => purpose],
  ['Time', ({ takenAt }) => takenAt],
  ['Withdrawn', ({ isWithdrawn }) => (isWithdrawn ? 'yes' : null)],
];

const headersOf = <Row>(columns: Column<Row>[]) => columns.map(([header]) => header);
const cellsOf = <Row>(columns: Column<Row>[], row: Row) =>
  columns
    .map(([, cell]) => cell(row) ?? null)
    .map((cell) => (typeof cell === 'string' ? cell.replace(/[\r\n]+/g, ' ') : cell));

export function resultRows(campaign: Campaign): ExportTable {
  const columns = [...leadColumns(campaign), ...RESULT_COLUMNS];
  return [headersOf(columns), ...campaign.results.map((result) => cellsOf(columns, result))];
}

/**
 * A row for each batch, in the order measured. Each repeats what it belongs to, so the table can be filtered freely.
 * Where it `standsAlone`, with no sheet of results beside it, each row ends with its result's figures and verdict too.
 */
export function countRows(campaign: Campaign, batchesByResult: Batch[][], standsAlone = false): ExportTable {
  const lead = leadColumns(campaign);
  const tail = [...MODEL_COLUMNS, ...(standsAlone ? [...MAIN_COLUMNS, ...RECEIVER_COLUMNS] : [])];
  const rows = campaign.results.flatMap((result, index) => {
    const [leadCells, tailCells] = [cellsOf(lead, result), cellsOf(tail, result)];
    return batchesByResult[index]!.map((batch) => [...leadCells, ...cellsOf(BATCH_COLUMNS, batch), ...tailCells]);
  });
  return [[...headersOf(lead), ...headersOf(BATCH_COLUMNS), ...headersOf(tail)], ...rows];
}
