import { InputError } from '../../base/errors';
import { MAX_FILE_BYTES } from '../../base/file-limit';
import { inNaturalOrder } from '../../base/natural-order';
import { sum } from '../../math/stats';
import type { OnProgress } from '../table/text-blocks';
import { isZip } from '../is-zip';
import { unpack, ZipFault, zipParts, type ZipPart } from '../zip';
import { isSweepFileName } from './names';
import { NoSweeps, type SavedSweep } from './saved-sweep';

const ZIP_LIMITS = { entryBytes: MAX_FILE_BYTES, unpackedBytes: 1_000_000_000 };

const NAMES_SHOWN = 5;

const nested = (name: string) => new InputError(`${name} is a ZIP within a ZIP. Unpack the outer one first.`);

function naming<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof ZipFault
      ? new InputError(`${name} ${error.message}. Pack the files again, as a plain ZIP.`)
      : error;
  }
}

function wholePart(zip: Uint8Array, part: ZipPart): Uint8Array {
  const whole = new Uint8Array(part.unpackedBytes);
  let filled = 0;
  unpack(zip, part, (piece) => {
    whole.set(piece, filled);
    filled += piece.length;
  });
  return whole;
}

function refusePastLimits(entries: ZipPart[], fileName: string): void {
  const inner = entries.find(({ name }) => /\.zip$/i.test(name));
  if (inner) throw nested(`${fileName}, ${inner.name}`);
  const tooLarge = (name: string, bytes: number) =>
    new InputError(`${name} unpacks to over ${bytes / 1e6} MB, which is more than Stirbench reads.`);
  const large = entries.find(({ unpackedBytes }) => unpackedBytes > ZIP_LIMITS.entryBytes);
  if (large) throw tooLarge(`${fileName}, ${large.name}`, ZIP_LIMITS.entryBytes);
  if (sum(entries.map(({ unpackedBytes }) => unpackedBytes)) > ZIP_LIMITS.unpackedBytes)
    throw tooLarge(fileName, ZIP_LIMITS.unpackedBytes);
}

/** The sweeps of a ZIP's files in the order of their names. The last one says which files were passed over. */
export function* readBundle(
  bytes: Uint8Array,
  fileName: string,
  readFile: (bytes: Uint8Array, name: string) => Iterable<SavedSweep>,
  onProgress: OnProgress,
): Generator<SavedSweep> {
  const files = naming(fileName, () => zipParts(bytes)).filter(({ name }) => !/[\\/]$/.test(name));
  if (files.some(({ name }) => name === 'xl/workbook.xml'))
    throw new InputError(`${fileName} is a workbook. Save its sheet as CSV.`);
  const entries = files.filter(({ name }) => isSweepFileName(name)).sort((a, b) => inNaturalOrder(a.name, b.name));
  refusePastLimits(entries, fileName);
  const passedOver = files.map(({ name }) => name).filter((name) => !isSweepFileName(name));
  let held: SavedSweep | undefined;
  for (const [index, entry] of entries.entries()) {
    onProgress(index / entries.length);
    const { name } = entry;
    const unpacked = naming(`${fileName}, ${name}`, () => wholePart(bytes, entry));
    if (isZip(unpacked)) throw nested(`${fileName}, ${name}`);
    try {
      for (const sweep of readFile(unpacked, `${fileName}, ${name}`)) {
        if (held) yield held;
        held = { ...sweep, format: `${sweep.format}, in a ZIP` };
      }
    } catch (error) {
      if (!(error instanceof NoSweeps)) throw error;
      passedOver.unshift(name);
    }
  }
  if (!held) throw new NoSweeps(`${fileName} holds no files of a network analyser, such as position-1.s2p.`);
  const more = passedOver.length > NAMES_SHOWN ? ` and ${passedOver.length - NAMES_SHOWN} more` : '';
  const note = `Passed over in the ZIP, as no sweeps: ${passedOver.slice(0, NAMES_SHOWN).join(', ')}${more}.`;
  yield passedOver.length > 0 ? { ...held, conversions: [...held.conversions, note] } : held;
}
