import { InputError } from '../base/errors';
import { columnRoles } from '../formats/curves/column-roles';
import { chooseCurve, curveSources, readCurve, type CurveSource } from '../formats/curves/curves';
import { exportedSetUp, withSetUp } from '../formats/curves/exported-set-up';
import type { ColumnRole, ImportPreview } from '../formats/import-options';
import { readLabFile } from '../formats/table/lab-file';
import { powerSources, readPowers, type PowerSource } from '../formats/power/power-samples';
import { cellAt, type Table } from '../formats/table/table';
import { range } from '../math/stats';
import { kindOf, methodNamed, METHODS } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import type { FileReading, FileSettings } from './file-request';
import { refuseOtherExports } from './own-export';

const PREVIEW_ROWS = 5;

interface Located {
  name: string;
  table: Table;
  roles: ColumnRole[];
}

/** Reads a lab's file and analyses it as a measured curve would be. What is wrong with it comes back as `problem`. */
export async function readFile(
  bytes: Uint8Array,
  settings: FileSettings,
  onProgress: (share: number) => void = () => {},
): Promise<FileReading> {
  let preview: ImportPreview | null = null;
  try {
    const { tables, simulated } = await readLabFile(bytes, settings.decimal, onProgress);
    const choose = <Source extends Located>(sources: Source[]): Source => {
      preview = previewOf(
        sources[0] ?? { table: tables[0]!, roles: columnRoles(tables[0]!, settings.columns) },
        sources,
      );
      const source = chooseCurve(sources, settings.curve);
      preview = previewOf(source, sources);
      refuseOtherExports(source.table, kindOf(settings));
      return source;
    };
    const own = kindOf(settings).fromPowerFile
      ? analysePowers(choose(powerSources(tables, settings)), settings)
      : analyse(choose(curveSources(tables, settings)), settings);
    const read = { format: 'Table', curve: null, columns: [], conversions: [], rowsUsed: 0, leftOut: [] };
    const analysis = { ...own, simulated, read };
    return { preview, analysis, problem: analysis.problem, choices: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { preview, analysis: null, problem: error.message, choices: [] };
  }
}

function analyse(source: CurveSource, stated: FileSettings): Analysis {
  const setUp = exportedSetUp(source.table);
  const settings = setUp ? withSetUp(stated, setUp) : stated;
  const curve = readCurve(source, settings);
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
  return { ...analysis, warnings: [...curve.warnings, ...notes, ...analysis.warnings] };
}

function analysePowers(source: PowerSource, settings: FileSettings): Analysis {
  const powers = readPowers(source, settings);
  const analysis = kindOf(settings).fromPowerFile!(powers, settings);
  return { ...analysis, warnings: [...powers.warnings, ...analysis.warnings] };
}

function previewOf({ table, roles }: Omit<Located, 'name'>, sources: Located[]): ImportPreview {
  const head = range(Math.min(PREVIEW_ROWS, table.lines.length));
  return {
    columns: roles.map((role, column) => ({
      header: table.headers[column] ?? '',
      role,
      cells: head.map((row) => cellAt(table, row, column)),
    })),
    rowCount: table.lines.length,
    curves: sources.map(({ name }) => name),
    setUp: exportedSetUp(table),
  };
}
