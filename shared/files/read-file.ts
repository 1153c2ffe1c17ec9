import { InputError } from '../base/errors';
import type { FileReading, FileSettings } from './file-request';
import { columnRoles } from '../formats/column-roles';
import { chooseCurve, curveSources, readCurve, type CurveSource, type ImportedCurve } from '../formats/curves';
import { readLabFile } from '../formats/lab-file';
import { cellsOf, type Table } from '../formats/table';
import type { ImportPreview } from '../formats/import-options';
import { profileFrom } from '../model/link';
import { modelledLinkFrom } from '../model/receiver';
import type { Analysis } from '../methods/common/analysis';
import { analyseConducted } from '../methods/conducted/reading';
import { importedStepped } from '../methods/stepped/imported';
import { importedPoints } from '../methods/throughput/imported-points';
import { analyseThroughput } from '../methods/throughput/throughput';
import { totalDb } from '../methods/common/budget';
import { ASSUMED_POSITIONS, modelTermDb } from '../methods/common/fixed-terms';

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
  if (source.valueColumn === null && settings.kind !== 'stepped') {
    throw new InputError(
      'No column is marked as throughput, BLER, or ACK and NACK counts. Say which it is (such as --column 2=mbps), or that the file holds stepped thresholds (--kind stepped).',
    );
  }
  const curve = readCurve(source, settings);
  const analysis =
    settings.kind === 'stepped'
      ? importedStepped(curve, source.valueColumn !== null, settings)
      : analyseCurve(curve, settings);
  const isOverruled = settings.mcs !== undefined && settings.nfd !== undefined && analysis.kind !== 'conducted';
  const notes = isOverruled ? ["N_fd is stated, so the paper's ideal receiver applies and the MCS is not used."] : [];
  return { ...analysis, warnings: [...curve.warnings, ...notes, ...analysis.warnings] };
}

function analyseCurve(curve: ImportedCurve, settings: FileSettings): Analysis {
  const link = settings.kind === 'conducted' ? null : modelledLinkFrom(settings);
  const { points, batches, maxThroughputMbps, warnings, maximumDb } = importedPoints(
    curve,
    link,
    settings.maxThroughputMbps,
  );
  if (!link) return analyseConducted(points, batches, maxThroughputMbps);
  const analysis = analyseThroughput({
    points,
    batches,
    isDwell: curve.isDwell,
    link,
    gainPod: settings.gainPercent / 100,
    maxThroughputMbps,
    independentPositions: settings.independentPositions ?? (batches.length > 0 ? null : ASSUMED_POSITIONS),
    modelDb: modelTermDb(link, profileFrom(settings)),
  });
  const budget = { ...analysis.budget, misfitDb: Math.hypot(analysis.budget.misfitDb, maximumDb ?? 0) };
  return { ...analysis, budget, uncertaintyDb: totalDb(budget), warnings: [...warnings, ...analysis.warnings] };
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
