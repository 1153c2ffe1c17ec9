import { InputError } from '../base/errors';
import { exportedMethod } from '../formats/curves/exported-set-up';
import { sampledCells, type Table } from '../formats/table/table';
import { methodNamed, METHODS } from '../methods';
import type { Kind } from '../methods/common/method';
import { ANTENNA_MODES, streamCount } from '../model/link';

const WHOLE_RESULT = 'To bring the result back, import the campaign’s JSON export.';

/** Every step of an exported campaign has rows of levels and counts, but only some are a receiver's curve. */
export function refuseOtherExports(table: Table, kind: Kind): void {
  if (!['Curve', 'Method', 'Antennas'].every((header) => table.headers.includes(header))) return;
  const valuesOf = (header: string) => new Set(sampledCells(table, table.headers.indexOf(header)));
  const [named, antennas] = [valuesOf('Method'), valuesOf('Antennas')];
  const methods = METHODS.filter((name) => named.has(name)).map(methodNamed);
  const refusal = (why: string) => new InputError(`This is Stirbench's export of ${why}. ${WHOLE_RESULT}`);
  const ofTransmitter = methods.find(({ uplink }) => uplink);
  if (ofTransmitter)
    throw refusal(
      `a ${ofTransmitter.label} step, whose rows hold the downlink's level, and neither a curve nor the power samples`,
    );
  if (methods.length > 0 && kind.fromPowerFile) throw refusal('a receiver’s counts, which holds no power samples');
  if (ANTENNA_MODES.some((mode) => streamCount(mode) > 1 && antennas.has(mode)))
    throw refusal('a step with two streams, which has no TIS');
}

/** The kind of result that an exported step holds. Undefined for any other file, and for a step that no reader takes. */
export function exportedKind(table: Table): string | undefined {
  const method = METHODS.find((name) => name === exportedMethod(table));
  const kind = method && methodNamed(method).kind;
  return kind?.fromFile && kind.name;
}
