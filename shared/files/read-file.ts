import { InputError } from '../base/errors';
import { formatNumber } from '../base/format';
import { leftOutText, LINES_NAMED, type RowsLeftOut, type TableAccount } from '../formats/account';
import { exportedSetUp, withSetUp } from '../formats/curves/exported-set-up';
import { layoutOf } from '../formats/curves/layout';
import { readCurve, type ImportedCurve } from '../formats/curves/read-curve';
import { chooseCurve, curveSources, noLevelIn, rolesOf, type CurveSource } from '../formats/curves/sources';
import type { ColumnRole } from '../formats/column-roles';
import type { ImportPreview } from '../formats/import-options';
import { leftOutWarning } from '../formats/left-out';
import { powerSources, readPowers, type PowerSource } from '../formats/power/power-samples';
import { Question } from '../formats/question';
import { readLabFile } from '../formats/table/lab-file';
import { cellAt, type Table } from '../formats/table/table';
import { SPLITTING_SHARE, type FileBytes, type OnProgress } from '../formats/table/text-blocks';
import { range } from '../math/stats';
import { kindOf, methodNamed, METHODS } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import { throughputKind } from '../methods/throughput';
import { slopingModel } from '../model/pod';
import { modelledLinkFrom } from '../model/receiver';
import { withoutFaults } from './curve-faults';
import type { FileReading, FileSettings } from './file-request';
import { exportedKind, refuseOtherExports } from './own-export';

const PREVIEW_ROWS = 5;

interface Located {
  name: string;
  table: Table;
  roles: ColumnRole[];
}

type Analysed = Analysis & { read: TableAccount };

/** Reads a lab's file and analyses it as a measured curve would be. What is wrong with it comes back as `problem`. */
export async function readFile(
  bytes: FileBytes,
  settings: FileSettings,
  onProgress: OnProgress = () => {},
): Promise<FileReading> {
  let preview: ImportPreview | null = null;
  try {
    const { tables, format, simulated } = await readLabFile(bytes, settings.decimal, (share) =>
      onProgress(SPLITTING_SHARE * share),
    );
    const isPower = kindOf(settings).fromPowerFile !== undefined;
    const sources: (PowerSource | CurveSource)[] = (isPower ? powerSources : curveSources)(tables, settings);
    if (sources.length === 0) {
      const layout = layoutOf(tables[0]!, settings);
      preview = previewOf({ table: tables[0]!, roles: rolesOf(layout) }, []);
      throw noLevelIn(layout);
    }
    onProgress(0.8);
    preview = previewOf(sources[0]!, sources);
    const source = chooseCurve(sources, settings.curve);
    preview = previewOf(source, sources);
    refuseOtherExports(source.table, kindOf(settings));
    const own = 'rows' in source ? analyse(source, settings) : analysePowers(source, settings);
    const unread = otherTables(tables, sources);
    const curve = sources.length > 1 ? `${source.name}, one of ${sources.length}` : null;
    const analysis = {
      ...own,
      warnings: [...unread.filter(({ count }) => count >= FEWEST_CURVE_ROWS).map(leftOutWarning), ...own.warnings],
      simulated,
      read: { format, curve, ...own.read, leftOut: [...own.read.leftOut, ...unread] },
    };
    return { preview, analysis, problem: analysis.problem, choices: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { preview, analysis: null, problem: error.message, choices: error instanceof Question ? error.choices : [] };
  }
}

/** Fewer are settings or a summary, and more may be a curve that was missed. */
const FEWEST_CURVE_ROWS = 8;

function otherTables(tables: Table[], sources: Located[]): RowsLeftOut[] {
  const read = new Set(sources.map(({ table }) => table.headers));
  return tables
    .filter(({ headers }) => !read.has(headers))
    .slice(0, LINES_NAMED)
    .map(({ title, lines }) => ({
      reason: `of another table${title && `, "${title.slice(0, 40)}",`} with no level column`,
      count: lines.length,
      lines: [...lines.subarray(0, 3)],
    }));
}

/** Our own counts were checked as they were measured, and those of a still position are no curve of a stirred field. */
function checkedCurve(source: CurveSource, settings: FileSettings): ImportedCurve {
  const { byPosition = false, hasModel } = kindOf(settings);
  const curve = readCurve(source.rows(), byPosition);
  if (byPosition || curve.method || !curve.hasReadings) return curve;
  return withoutFaults(curve, hasModel ? slopingModel(modelledLinkFrom(settings)) : null, settings);
}

function analyse(source: CurveSource, stated: FileSettings): Analysed {
  const setUp = exportedSetUp(source.table);
  // A throughput curve is what every file is taken for, so that cannot overrule what our own export says it is.
  const ownKind = (stated.kind === throughputKind.name && exportedKind(source.table)) || stated.kind;
  const settings = setUp ? { ...withSetUp(stated, setUp), kind: ownKind } : stated;
  const curve = checkedCurve(source, settings);
  const kind = kindOf(settings);
  const exporter = METHODS.filter((name) => name === curve.method).map(methodNamed)[0];
  const analysis =
    (exporter?.kind === kind && exporter.fromExport?.(curve, settings)) || kind.fromFile!(curve, settings);
  const isOverruled = settings.mcs !== undefined && settings.nfd !== undefined && kind.hasModel;
  const notes = isOverruled ? ["N_fd is stated, so the paper's ideal receiver applies and the MCS is not used."] : [];
  if (setUp && kind.hasModel && (setUp.tx !== settings.tx || setUp.rx !== settings.rx))
    notes.push(
      `The file says ${setUp.tx}×${setUp.rx}, but it is read as ${settings.tx}×${settings.rx}, as you stated.`,
    );
  const conversions = [
    ...curve.read.conversions,
    ...maximumTaken(curve, analysis, settings),
    ...(setUp && kind.hasModel ? ["It is Stirbench's own export, which gives the set-up where none is stated."] : []),
  ];
  return {
    ...analysis,
    problem: analysis.problem && [analysis.problem, ...droppedCallHint(curve, analysis)].join(' '),
    warnings: [...curve.warnings, ...notes, ...analysis.warnings],
    read: { ...curve.read, conversions },
  };
}

/** A refusal shows no warnings, so rows that may be its cause are named in it. */
function droppedCallHint({ rowsLeftOut, hasReadings, read }: ImportedCurve, { tisDbm }: Analysis): string[] {
  if (rowsLeftOut === 0 || !hasReadings || tisDbm !== null) return [];
  return [
    `Left out: ${read.leftOut.map(leftOutText).join('; ')}. If those are the lowest levels, the call seems to have dropped there.`,
  ];
}

function maximumTaken({ scale }: ImportedCurve, { maxThroughputMbps }: Analysis, settings: FileSettings): string[] {
  if (scale === 'ratio') return [];
  const whose = settings.maxThroughputMbps ? 'the stated' : "the curve's own";
  const figure = maxThroughputMbps ? ` of ${formatNumber(maxThroughputMbps, 2, 'Mbit/s')}` : '';
  return [`PoD is the throughput over ${whose} maximum${figure}.`];
}

function analysePowers(source: PowerSource, settings: FileSettings): Analysed {
  const powers = readPowers(source, settings);
  const analysis = kindOf(settings).fromPowerFile!(powers, settings);
  return { ...analysis, warnings: [...powers.warnings, ...analysis.warnings], read: powers.read };
}

function previewOf({ table, roles }: Omit<Located, 'name'>, sources: Located[]): ImportPreview {
  const head = range(Math.min(PREVIEW_ROWS, table.lines.length));
  return {
    columns: roles.map((role, column) => ({
      header: table.headers[column] ?? '',
      role,
      cells: head.map((row) => cellAt(table, row, column).slice(0, 200)),
    })),
    rowCount: table.lines.length,
    curves: sources.map(({ name }) => name),
    setUp: exportedSetUp(table),
    kind: exportedKind(table),
  };
}
