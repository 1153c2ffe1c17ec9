import { roundTo } from '../base/units';
import type { Campaign, Result } from '../campaign/campaign';
import { modelOf, tisBlerOf } from '../campaign/result-model';
import { numberedLabel } from '../campaign/steps';
import { checksOf, decidingCheck, verdictBlerOf } from '../campaign/verdict';
import type { Batch } from '../lte/batch';
import { isByCable, mainLevelDbm } from '../methods';
import { isPower, isTrp } from '../methods/trp/guards';
import { meanPowerDbm } from '../methods/trp/power';
import { isTwoStreams } from '../methods/two-streams/guards';
import { STREAM_PERCENTS } from '../methods/two-streams/reading';

export type ExportCell = string | number | null;

/** The first row holds the headers. */
export type ExportTable = ExportCell[][];

export type Column<Row> = [header: string, cell: (row: Row) => ExportCell | undefined];

export const rounded = (value: number | null | undefined) => (typeof value === 'number' ? roundTo(value, 4) : null);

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
  ['N_fd', (result) => (isPower(result) ? null : result.conditions.nfd)],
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

/** For what only the downlink has. */
const received = (cell: Column<Result>[1]) => (result: Result) => (isPower(result) ? null : cell(result));

const MAIN_COLUMNS: Column<Result>[] = [
  overTheAir('TIS at BLER (dBm)', ({ tisAtBlerDbm }) => rounded(tisAtBlerDbm)),
  ofCurve('Diversity gain (dBR)', ({ diversityGain }) => diversityGain?.totalDb),
  overTheAir(
    'Efficiency (dB)',
    received(({ efficiencyDb }) => rounded(efficiencyDb)),
  ),
  ['Limit (dBm)', ({ limitDbm }) => limitDbm],
  ['Verdict', ({ verdict }) => verdict],
];

const MODEL_COLUMNS: Column<Result>[] = [
  overTheAir('Model', modelOf),
  ['MCS', received(({ mcs }) => mcs)],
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
  overTheAir(
    'Efficiency uncertainty (dB)',
    received(({ efficiencyUncertaintyDb }) => rounded(efficiencyUncertaintyDb)),
  ),
  ofCurve('Net diversity gain (dBR)', ({ netDiversityGainDb }) => netDiversityGainDb),
  ofCurve('Net diversity gain uncertainty (dB)', ({ netDiversityGainUncertaintyDb }) => netDiversityGainUncertaintyDb),
];

const ofTrp = (header: string, value: (result: Result) => number | null | undefined) =>
  ofCurve(header, (result) => (isTrp(result) ? value(result) : null));

function conductedPowerDbm(result: Result): number | null | undefined {
  if (isTrp(result)) return result.conductedPowerDbm;
  return isPower(result) ? mainLevelDbm(result) : null;
}

/** "Uplink" in a header keeps the importer from taking the column for the level of a curve. */
const TRANSMITTER_COLUMNS: Column<Result>[] = [
  ofTrp('Uplink TRP (dBm)', mainLevelDbm),
  ofCurve('Uplink conducted power (dBm)', conductedPowerDbm),
  ofTrp('Uplink antenna efficiency (dB)', ({ efficiencyDb }) => efficiencyDb),
  ofTrp('Uplink antenna efficiency uncertainty (dB)', ({ efficiencyUncertaintyDb }) => efficiencyUncertaintyDb),
  ['Uplink frequency (MHz)', ({ conditions }) => conditions.uplink?.frequencyMhz],
  ['Uplink blocks', ({ conditions }) => conditions.uplink?.blocks],
  ['Uplink first block', ({ conditions }) => conditions.uplink?.start],
  ofCurve('Uplink path loss (dB)', ({ conditions }) => conditions.uplink?.pathLossDb),
];

/** And so does "maximum". A number between spaces would make it take spaces for the delimiter. */
const STREAM_LEVEL_COLUMNS = STREAM_PERCENTS.flatMap((percent): Column<Result>[] => {
  const name = `Two streams (${percent}% maximum)`;
  const checkOf = (result: Result) => checksOf(result).find(({ key }) => key === `maxLevel${percent}Dbm`);
  return [
    ofCurve(`${name} level (dBm)`, (result) => (isTwoStreams(result) ? result.levelsDbm[percent] : null)),
    ofCurve(`${name} uncertainty (dB)`, (result) =>
      isTwoStreams(result) ? result.levelUncertaintiesDb[percent] : null,
    ),
    [`${name} limit (dBm)`, (result) => checkOf(result)?.limitDbm],
    [`${name} verdict`, (result) => checkOf(result)?.verdict],
  ];
});

const deviceColumns = ({ reportedDevice }: Campaign): Column<Result>[] => [
  ...TRANSMITTER_COLUMNS,
  ...STREAM_LEVEL_COLUMNS,
  ['Limit key', (result) => decidingCheck(checksOf(result))?.key],
  ['IMEI', () => reportedDevice?.imei],
  ['Limit screening', ({ isScreening }) => (isScreening ? 'yes' : null)],
  ['Limit margin (dB)', (result) => (result.verdict ? rounded(decidingCheck(checksOf(result))?.marginDb) : null)],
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
  ['ACK', ({ ack, powersDbm }) => (powersDbm ? null : ack)],
  ['NACK', ({ nack, powersDbm }) => (powersDbm ? null : nack)],
  ['DTX', ({ dtx, powersDbm }) => (powersDbm ? null : dtx)],
  ['Purpose', ({ purpose }) => purpose],
  ['Time', ({ takenAt }) => takenAt],
  ['Withdrawn', ({ isWithdrawn }) => (isWithdrawn ? 'yes' : null)],
];

/** With "ACK" in its header, the importer would take each stream for a curve of its own. */
const STREAM_COUNTS = [
  ['acknowledged', 'ack'],
  ['not acknowledged', 'nack'],
  ['unanswered', 'dtx'],
] as const;

const LAST_BATCH_COLUMNS: Column<Batch>[] = [
  ...[0, 1].flatMap((index) =>
    STREAM_COUNTS.map(([words, key]): Column<Batch> => [
      `${index === 0 ? 'First' : 'Second'} stream ${words}`,
      ({ streams }) => streams?.[index]?.[key],
    ]),
  ),
  ['Uplink mean power (dBm)', ({ powersDbm }) => (powersDbm?.length ? rounded(meanPowerDbm(powersDbm)) : null)],
  ['Uplink samples', ({ powersDbm }) => powersDbm?.length],
];

export const headersOf = <Row>(columns: Column<Row>[]) => columns.map(([header]) => header);
export const cellsOf = <Row>(columns: Column<Row>[], row: Row) =>
  columns
    .map(([, cell]) => cell(row) ?? null)
    .map((cell) => (typeof cell === 'string' ? cell.replace(/[\r\n]+/g, ' ') : cell));

export function resultRows(campaign: Campaign): ExportTable {
  const columns = [...leadColumns(campaign), ...RESULT_COLUMNS, ...deviceColumns(campaign)];
  return [headersOf(columns), ...campaign.results.map((result) => cellsOf(columns, result))];
}

/**
 * A row for each batch, in the order measured. Each repeats what it belongs to, so the table can be filtered freely.
 * Where it `standsAlone`, with no sheet of results beside it, each row ends with its result's figures and verdict too.
 */
export function countRows(campaign: Campaign, batchesByResult: Batch[][], standsAlone = false): ExportTable {
  const lead = leadColumns(campaign);
  const tail = [...MODEL_COLUMNS, ...(standsAlone ? [...MAIN_COLUMNS, ...RECEIVER_COLUMNS] : [])];
  const last = standsAlone ? deviceColumns(campaign) : [];
  const rows = campaign.results.flatMap((result, index) => {
    const [leadCells, tailCells, lastCells] = [cellsOf(lead, result), cellsOf(tail, result), cellsOf(last, result)];
    return batchesByResult[index]!.map((batch) => [
      ...leadCells,
      ...cellsOf(BATCH_COLUMNS, batch),
      ...tailCells,
      ...cellsOf(LAST_BATCH_COLUMNS, batch),
      ...lastCells,
    ]);
  });
  const headers = [lead, BATCH_COLUMNS, tail, LAST_BATCH_COLUMNS, last].flat().map(([header]) => header);
  return [headers, ...rows];
}
