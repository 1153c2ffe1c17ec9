import CRC32 from 'crc-32';
import { Inflate } from 'fflate';
import { sum } from '../math/stats';
import type { FileBytes } from './table/text-blocks';
import { decodeText } from './text';

/** A file within a ZIP, as the ZIP's directory lists it. */
export interface ZipPart {
  /** Only ever shown or looked up, never used as a path. */
  name: string;
  method: number;
  hasPassword: boolean;
  crc: number;
  packedBytes: number;
  unpackedBytes: number;
  headerAt: number;
}

const SIGNS = { end: 0x06054b50, wideEndPlace: 0x07064b50, entry: 0x02014b50, header: 0x04034b50 };
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
/** Stands for a number that is in the entry's ZIP64 field. */
const TOO_WIDE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/** Deflate unpacks a piece to at most a thousand times its size. */
const PIECE_BYTES = 16_384;

export const MOST_ZIP_PARTS = 20_000;

/** Its message follows the name of the ZIP or of the part, which the caller knows. */
export class ZipFault extends Error {}

const cutShort = () => new ZipFault('is damaged or cut short');

function fieldsAt(zip: FileBytes, at: number, size: number) {
  if (at < 0 || at + size > zip.length) throw cutShort();
  const bytes = zip.subarray(at, at + size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return {
    bytes,
    u16: (offset: number) => view.getUint16(offset, true),
    u32: (offset: number) => view.getUint32(offset, true),
    u64: (offset: number) => Number(view.getBigUint64(offset, true)),
  };
}

function directoryOf(zip: FileBytes): { at: number; count: number } {
  const size = Math.min(zip.length, END_BYTES + MAX_COMMENT_BYTES + 20);
  const tail = fieldsAt(zip, zip.length - size, size);
  let end = size - END_BYTES;
  while (end >= 0 && tail.u32(end) !== SIGNS.end) end--;
  if (end < 0) throw cutShort();
  if (end < 20 || tail.u32(end - 20) !== SIGNS.wideEndPlace)
    return { at: tail.u32(end + 16), count: tail.u16(end + 10) };
  const wide = fieldsAt(zip, tail.u64(end - 12), 56);
  return { at: wide.u64(48), count: wide.u64(32) };
}

/** Puts the numbers of a ZIP64 field in the places that are kept for them. */
function widened(numbers: number[], extra: ReturnType<typeof fieldsAt>): number[] {
  for (let at = 0; at + 4 <= extra.bytes.length; at += 4 + extra.u16(at + 2)) {
    let next = at - 4;
    const wide = () => fieldsAt(extra.bytes, (next += 8), 8).u64(0);
    if (extra.u16(at) === 1) return numbers.map((number) => (number === TOO_WIDE ? wide() : number));
  }
  return numbers;
}

/**
 * From the directory at the ZIP's end. fflate's own stream goes by the headers in between, which often lack the
 * sizes, and checks no checksum: one changed bit could become a wrong reading.
 */
export function zipParts(zip: FileBytes): ZipPart[] {
  const directory = directoryOf(zip);
  if (directory.count > MOST_ZIP_PARTS)
    throw new ZipFault(
      `has more than ${MOST_ZIP_PARTS.toLocaleString('en-US')} entries, which is more than Stirbench reads`,
    );
  const parts: ZipPart[] = [];
  for (let { at } = directory; parts.length < directory.count;) {
    const { u16, u32 } = fieldsAt(zip, at, 46);
    if (u32(0) !== SIGNS.entry) throw cutShort();
    const name = decodeText(fieldsAt(zip, at + 46, u16(28)).bytes).slice(-200);
    const sizes = widened([u32(24), u32(20), u32(42)], fieldsAt(zip, at + 46 + u16(28), u16(30)));
    const [unpackedBytes, packedBytes, headerAt] = sizes as [number, number, number];
    parts.push({
      name,
      method: u16(10),
      hasPassword: (u16(8) & 1) === 1,
      crc: u32(16),
      packedBytes,
      unpackedBytes,
      headerAt,
    });
    at += 46 + u16(28) + u16(30) + u16(32);
  }
  // Parts that share their bytes would make a small file endless work.
  if (sum(parts.map(({ packedBytes }) => packedBytes)) > zip.length) throw cutShort();
  return parts;
}

/** Piece by piece, and never more than the part declares. The checksum is checked after the last piece. */
export function unpack(zip: FileBytes, part: ZipPart, onPiece: (piece: Uint8Array) => void): void {
  const header = fieldsAt(zip, part.headerAt, 30);
  if (header.u32(0) !== SIGNS.header) throw cutShort();
  if (part.hasPassword) throw new ZipFault('has a password');
  if (part.method !== STORED && part.method !== DEFLATED)
    throw new ZipFault('is packed by a method other than Deflate');
  let [size, crc] = [0, 0];
  function take(piece: Uint8Array) {
    if ((size += piece.length) > part.unpackedBytes) throw new ZipFault('unpacks to more than it declares');
    crc = CRC32.buf(piece, crc);
    onPiece(piece);
  }
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  const from = part.headerAt + 30 + header.u16(26) + header.u16(28);
  for (let done = 0; done < part.packedBytes; done += PIECE_BYTES) {
    const { bytes } = fieldsAt(zip, from + done, Math.min(PIECE_BYTES, part.packedBytes - done));
    try {
      if (part.method === STORED) pieces.push(bytes);
      else inflate.push(bytes, done + PIECE_BYTES >= part.packedBytes);
    } catch {
      throw cutShort();
    }
    pieces.splice(0).forEach(take);
  }
  if (size !== part.unpackedBytes) throw new ZipFault('unpacks to less than it declares');
  if (crc >>> 0 !== part.crc) throw new ZipFault('is damaged: a checksum is wrong');
}
