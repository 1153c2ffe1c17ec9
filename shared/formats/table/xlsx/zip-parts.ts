import CRC32 from 'crc-32';
import { Inflate } from 'fflate';
import type { FileBytes } from '../text-blocks';

/** A file within a ZIP, as the ZIP's directory lists it. */
export interface ZipPart {
  name: string;
  method: number;
  crc: number;
  packedBytes: number;
  unpackedBytes: number;
  headerAt: number;
}

const SIGNS = { end: 0x06054b50, wideEndPlace: 0x07064b50, entry: 0x02014b50, header: 0x04034b50 };
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const MAX_PARTS = 0xffff;
/** Stands for a number that is in the entry's ZIP64 field. */
const TOO_WIDE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

/** Deflate unpacks a piece to at most a thousand times its size. */
const PIECE_BYTES = 16_384;

const cutShort = () => new Error('it is cut short or damaged');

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
    if (extra.u16(at) === 1) return numbers.map((number) => (number === TOO_WIDE ? extra.u64((next += 8)) : number));
  }
  return numbers;
}

/**
 * From the directory at the ZIP's end. fflate's own stream goes by the headers in between, which often lack the
 * sizes, and checks no checksum: one changed bit could become a wrong reading.
 */
export function zipParts(zip: FileBytes): ZipPart[] {
  const directory = directoryOf(zip);
  if (directory.count > MAX_PARTS) throw new Error('it has too many parts');
  const parts: ZipPart[] = [];
  for (let { at } = directory; parts.length < directory.count;) {
    const { u16, u32 } = fieldsAt(zip, at, 46);
    if (u32(0) !== SIGNS.entry) throw cutShort();
    const name = new TextDecoder().decode(fieldsAt(zip, at + 46, u16(28)).bytes);
    const sizes = widened([u32(24), u32(20), u32(42)], fieldsAt(zip, at + 46 + u16(28), u16(30)));
    const [unpackedBytes, packedBytes, headerAt] = sizes as [number, number, number];
    parts.push({ name, method: u16(10), crc: u32(16), packedBytes, unpackedBytes, headerAt });
    at += 46 + u16(28) + u16(30) + u16(32);
  }
  return parts;
}

/** Piece by piece, and never more than the part declares. The checksum is checked after the last piece. */
export function unpack(zip: FileBytes, part: ZipPart, onPiece: (piece: Uint8Array) => void): void {
  const header = fieldsAt(zip, part.headerAt, 30);
  if (header.u32(0) !== SIGNS.header) throw cutShort();
  if (part.method !== STORED && part.method !== DEFLATED) throw new Error('it is packed in an unusual way');
  let [size, crc] = [0, 0];
  function take(piece: Uint8Array) {
    if ((size += piece.length) > part.unpackedBytes) throw new Error('it unpacks to more than it declares');
    crc = CRC32.buf(piece, crc);
    onPiece(piece);
  }
  const inflate = new Inflate(take);
  const from = part.headerAt + 30 + header.u16(26) + header.u16(28);
  for (let done = 0; done < part.packedBytes; done += PIECE_BYTES) {
    const { bytes } = fieldsAt(zip, from + done, Math.min(PIECE_BYTES, part.packedBytes - done));
    if (part.method === STORED) take(bytes);
    else inflate.push(bytes, done + PIECE_BYTES >= part.packedBytes);
  }
  if (size !== part.unpackedBytes || crc >>> 0 !== part.crc) throw new Error('it is damaged: a checksum is wrong');
}
