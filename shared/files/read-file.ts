import { InputError } from '../base/errors';
import { columnRoles } from '../formats/column-roles';
import { chooseCurve, curveSources, readCurve, type CurveSource } from '../formats/curves';
import type { ImportPreview } from '../formats/import-options';
import { readLabFile } from '../formats/lab-file';
import { cellsOf, type Table } from '../formats/table';
import { kindOf, methodNamed, METHODS } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import type { FileReading, FileSettings } from './file-request';

const PREVIEW_ROWS = 5;

/** Reads a lab's file and analyses it as a measured curve would be. What is wrong with it comes back as `problem`. */
export async function readFile(bytes: Uint8Array, settings: FileSettings): Promise<FileReading> {
  let preview: ImportPreview | null = null;
  try {
    const { tables, simulated } = await readLabFile(bytes);
    const sources = curveSources(tables, settings);
    preview = previewOf(sources[0]?.table ?? tables[0]!, sources, settings);
    const source = chooseCurve(sources, settings.curve);
    preview = previewOf(source.table, sources, settings, source);
    const analysis = { ...analyse(source, settings), simulated };
    return { preview, analysis, problem: analysis.problem };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { preview, analysis: null, problem: error.message };
  }
}

function analyse(source: CurveSource, settings: FileSettings): Analysis {
  const curve = readCurve(source, settings);
  const kind = kindOf(settings);
  const exporter = METHODS.filter((name) => name === curve.method).map(methodNamed)[0];
  const analysis =
    (exporter?.kind === kind && exporter.fromExport?.(curve, settings)) || kind.fromFile!(curve, settings);
  const isOverruled = settings.mcs !== undefined && settings.nfd !== undefined && kind.hasModel;
  const notes = isOverruled ? ["N_fd is stated, so the paper's ideal receiver applies and the MCS is not used."] : [];
  return { ...analysis, warnings: [...curve.warnings, ...notes, ...analysis.warnings] };
}

function previewOf(table: Table, sources: CurveSource[], settings: FileSettings, chosen?: CurveSource): ImportPreview {
  const head = { ...table, rows: table.rows.slice(0, PREVIEW_ROWS) };
  const roles = (chosen ?? sources[0])?.roles ?? columnRoles(table, settings.columns);
  return {
    columns: roles.map((role, column) => ({ header: table.headers[column] ?? '', role, cells: cellsOf(head, column) })),
    rowCount: table.rows.length,
    curves: sources.map(({ name }) => name),
  };
}
