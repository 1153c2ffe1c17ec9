import { ANTENNA_MODES, antennasOf, linkSettingsSchema, type LinkSettings } from '../../model/link';
import { valueOf } from '../table/cell';
import { cellAt, type Table } from '../table/table';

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
