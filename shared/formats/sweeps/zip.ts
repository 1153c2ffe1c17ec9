import { Inflate } from 'fflate';
import { InputError } from '../../base/errors';
import { MAX_FILE_BYTES } from '../../base/file-limit';
import { decodeText } from '../text';

export const ZIP_LIMITS = { entries: 20_000, entryBytes: MAX_FILE_BYTES, unpackedBytes: 1_000_000_000 };

export interface ZipEntry {
  /** Only ever shown, never used as a path. */
  name: string;
  /** As declared. `unpack` holds the entry to it. */
  size: number;
  unpack(): Uint8Array;
}

const [ENTRY, LOCAL_ENTRY, END, END_64, END_64_LOCATOR] = [0x02014b50, 0x04034b50, 0x06054b50, 0x06064b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const SEE_ZIP_64 = 0xffffffff;
/** Deflate packs at most a thousandfold, so a false size costs 16 MB before it shows. */
const CHUNK_BYTES = 16_384;

export const isZip = (bytes: Uint8Array): boolean => /^80,75,(3,4|5,6)$/.test(bytes.subarray(0, 4).join());

/** A ZIP's directory. fflate's own reader neither checks sizes and sums, nor unpacks one entry at a time. */
export function zipEntries(bytes: Uint8Array, fileName: string): ZipEntry[] {
  const damaged = (part = fileName) => new InputError(`${part} is damaged or cut short. Pack the files again.`);
  const numberAt = (at: number, size: number) => {
    if (at < 0 || at + size > bytes.length) throw damaged();
    return bytes.subarray(at, at + size).reduceRight((value, byte) => value * 256 + byte, 0);
  };
  let end = bytes.length - 22;
  while (numberAt(end, 4) !== END) if (--end < bytes.length - 22 - 0xffff) throw damaged();
  const end64 = end >= 20 && numberAt(end - 20, 4) === END_64_LOCATOR ? numberAt(end - 12, 8) : null;
  if (end64 !== null && numberAt(end64, 4) !== END_64) throw damaged();
  const count = end64 === null ? numberAt(end + 10, 2) : numberAt(end64 + 32, 8);
  if (count > ZIP_LIMITS.entries)
    throw new InputError(
      `${fileName} has more than ${ZIP_LIMITS.entries.toLocaleString('en-US')} entries, which is more than Stirbench reads.`,
    );
  let next = end64 === null ? numberAt(end + 16, 4) : numberAt(end64 + 48, 8);
  let packedBytes = 0;
  return Array.from({ length: count }, () => {
    const at = next;
    if (numberAt(at, 4) !== ENTRY) throw damaged();
    const extraAt = at + 46 + numberAt(at + 28, 2);
    const extraEnd = extraAt + numberAt(at + 30, 2);
    next = extraEnd + numberAt(at + 32, 2);
    let wideAt = extraAt;
    while (wideAt + 4 <= extraEnd && numberAt(wideAt, 2) !== 1) wideAt += 4 + numberAt(wideAt + 2, 2);
    const [size, packedSize, localAt] = [24, 20, 42].map((offset) =>
      numberAt(at + offset, 4) === SEE_ZIP_64 ? numberAt((wideAt += 8) - 4, 8) : numberAt(at + offset, 4),
    ) as [number, number, number];
    // Entries that share their bytes would make a small file endless work.
    if ((packedBytes += packedSize) > bytes.length) throw damaged();
    const name = decodeText(bytes.subarray(at + 46, extraAt)).slice(-200);
    function unpack(): Uint8Array {
      const [part, method] = [`${fileName}, ${name}`, numberAt(at + 10, 2)];
      if (numberAt(at + 8, 2) & 1) throw new InputError(`${part} has a password. Pack the files without one.`);
      if (method !== STORED && method !== DEFLATED)
        throw new InputError(`${part} is packed by a method other than Deflate. Pack the files as a plain ZIP.`);
      if (numberAt(localAt, 4) !== LOCAL_ENTRY) throw damaged(part);
      const from = localAt + 30 + numberAt(localAt + 26, 2) + numberAt(localAt + 28, 2);
      const packed = bytes.subarray(from, from + packedSize);
      const unpacked = method === STORED ? packed : inflated(packed, size);
      if (unpacked?.length !== size)
        throw new InputError(`${part} does not unpack to the size that it declares. Pack the files again.`);
      if (crcOf(unpacked) !== numberAt(at + 16, 4)) throw damaged(part);
      return unpacked;
    }
    return { name, size, unpack };
  });
}

/** Null as soon as the data prove broken, or longer than `size`. */
function inflated(packed: Uint8Array, size: number): Uint8Array | null {
  const whole = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    whole.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += CHUNK_BYTES)
      stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
  } catch {
    return null;
  }
  return whole.subarray(0, filled);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[at]!) & 255]!;
  return ~crc >>> 0;
}
