import type { Batch } from './analysis/curve';
import type { Campaign, Result } from './campaign';
import { numberedLabel } from './steps';
import { roundTo } from './units';

export const RESULTS_SHEET = 'Stirbench results';
export const COUNTS_SHEET = 'Stirbench counts';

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

const RESULT_COLUMNS: Column<Result>[] = [
  ...[50, 70, 90, 95, 99].map((percent): Column<Result> => [
    `${percent} % level (dBm)`,
    ({ levelsDbm }) => rounded(levelsDbm[percent]),
  ]),
  ['TIS at BLER (dBm)', (result) => (result.kind === 'throughput' ? rounded(result.tisAtBlerDbm) : null)],
  ['Diversity gain (dBR)', (result) => (result.kind === 'throughput' ? rounded(result.diversityGain?.totalDb) : null)],
  ['Efficiency (dB)', (result) => (result.kind === 'conducted' ? null : rounded(result.efficiencyDb))],
  ['Limit (dBm)', ({ limitDbm }) => limitDbm],
  ['Verdict', ({ verdict }) => verdict],
  ['Subframes', ({ subframes }) => subframes],
  ['Started', ({ startedAt }) => startedAt],
  ['Warnings', ({ problem, warnings }) => [problem ?? [], warnings].flat().join(' ')],
];

const BATCH_COLUMNS: Column<Batch>[] = [
  ['Position', ({ position }) => (position === null ? null : position + 1)],
  ['Power (dBm)', ({ levelDbm }) => levelDbm],
  ['Subframes', ({ subframes }) => subframes],
  ['ACK', ({ ack }) => ack],
  ['NACK', ({ nack }) => nack],
  ['DTX', ({ dtx }) => dtx],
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

/** A row for each batch, in the order measured. Each repeats what it belongs to, so the table can be filtered freely. */
export function countRows(campaign: Campaign, batchesByResult: Batch[][]): ExportTable {
  const lead = leadColumns(campaign);
  const rows = campaign.results.flatMap((result, index) => {
    const leadCells = cellsOf(lead, result);
    return batchesByResult[index]!.map((batch) => [...leadCells, ...cellsOf(BATCH_COLUMNS, batch)]);
  });
  return [[...headersOf(lead), ...headersOf(BATCH_COLUMNS)], ...rows];
}
