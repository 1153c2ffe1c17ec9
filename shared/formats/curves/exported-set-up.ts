import { BATCH_PURPOSES, isForEdge, type BatchPurpose } from '../../lte/batch';
import { ANTENNA_MODES, antennasOf, linkSettingsSchema, type LinkSettings } from '../../model/link';
import type { ColumnRole } from '../column-roles';
import { valueOf } from '../table/cell';
import { cellAt, sampledCells, type Table } from '../table/table';

const EXPORTED_ROLES = new Map<string, ColumnRole>([
  ['Curve', 'curve'],
  ['Position', 'position'],
  ['Power (dBm)', 'power'],
  ['Subframes', 'subframes'],
  ['ACK', 'ack'],
  ['NACK', 'nack'],
  ['DTX', 'dtx'],
]);

const isExport = ({ headers }: Table) =>
  ['Curve', 'Method', 'Antennas', 'Power (dBm)', 'ACK', 'NACK'].every((header) => headers.includes(header));

/** Our own export is known by its headers, so nothing in it is guessed at. Undefined for any other file. */
export const exportedRoles = (table: Table): ColumnRole[] | undefined =>
  isExport(table)
    ? table.headers.map(
        (header, column) => (sampledCells(table, column).some(Boolean) && EXPORTED_ROLES.get(header)) || 'ignore',
      )
    : undefined;

function exportedColumn(table: Table, header: string): ((row: number) => string) | undefined {
  const column = table.headers.indexOf(header);
  return isExport(table) && column >= 0 ? (row) => cellAt(table, row, column) : undefined;
}

export const exportedMethod = (table: Table): string | undefined => exportedColumn(table, 'Method')?.(0);

export function exportedPurpose(table: Table): ((row: number) => BatchPurpose | undefined) | undefined {
  const textAt = exportedColumn(table, 'Purpose');
  return textAt && ((row) => BATCH_PURPOSES.find((purpose) => purpose === textAt(row)));
}

const [FOR_EDGE, WITHDRAWN] = ["of the receiver's edge, in a still field", 'that the run withdrew'];

/** Rows that are sound, but no part of the curve. */
export const EXPORT_ASIDES = [FOR_EDGE, WITHDRAWN];

export function exportedAside(table: Table): ((row: number) => string | null) | undefined {
  const [purposeAt, withdrawnAt] = [exportedPurpose(table), exportedColumn(table, 'Withdrawn')];
  return (
    purposeAt &&
    ((row) => (withdrawnAt?.(row) === 'yes' ? WITHDRAWN : isForEdge({ purpose: purposeAt(row) }) ? FOR_EDGE : null))
  );
}

/** What our own export says of the step that these rows belong to. Undefined for any other file. */
export function exportedSetUp(table: Table): LinkSettings | undefined {
  const cell = (header: string) =>
    (table.headers.includes(header) && cellAt(table, 0, table.headers.indexOf(header))) || undefined;
  const number = (header: string) => valueOf(cell(header) ?? '', '.') ?? valueOf(cell(header) ?? '', ',') ?? undefined;
  const antennas = ANTENNA_MODES.find((mode) => mode === cell('Antennas'));
  if (!antennas || !cell('Method')) return undefined;
  const frequencyModel = cell('Model') ?? 'rounded';
  const model =
    frequencyModel === 'rounded'
      ? { nfd: cell('N_fd') === 'infinite' ? 'infinite' : number('N_fd') }
      : { delaySpreadNs: number('Delay spread (ns)'), ...(frequencyModel === 'real' && { mcs: number('MCS') }) };
  const setUp = { ...antennasOf(antennas), bandwidthMhz: number('Bandwidth (MHz)'), frequencyModel, ...model };
  return linkSettingsSchema.safeParse(setUp).data;
}

/** The file fills in what the user left open. A model that the user states is taken whole. */
export function withSetUp<Settings extends LinkSettings>(settings: Settings, setUp: LinkSettings): Settings {
  const { tx = setUp.tx, rx = setUp.rx, bandwidthMhz = setUp.bandwidthMhz } = settings;
  const { nfd, coherenceBandwidthMhz, delaySpreadNs, mcs, frequencyModel } = settings;
  const statesModel = [nfd, coherenceBandwidthMhz, delaySpreadNs, mcs, frequencyModel].some(
    (each) => each !== undefined,
  );
  return { ...settings, ...(!statesModel && setUp), tx, rx, bandwidthMhz };
}
