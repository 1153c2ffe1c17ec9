import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../../../shared/base/errors';
import { MAX_FILE_BYTES } from '../../../shared/base/file-limit';
import type { FileBytes } from '../../../shared/formats/table/text-blocks';

const FILE_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function reading<Value>(path: string, read: (sizeBytes: number) => Value): Value {
  try {
    const { size } = statSync(path);
    if (size > MAX_FILE_BYTES) throw new Error('it is over 100 MB');
    return read(size);
  } catch (error) {
    throw new InputError(
      `${path} cannot be read: ${FILE_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
    );
  }
}

export const readBytes = (path: string): Buffer => reading(path, () => readFileSync(path));

/** A file of this size is read at once, sooner than a thread would start. A pipe has no size, and is read so too. */
const SMALL_FILE_BYTES = 1_000_000;

function pieceOf(path: string, from: number, to: number): Uint8Array {
  const [piece, file] = [Buffer.allocUnsafe(to - from), openSync(path, 'r')];
  try {
    if (readSync(file, piece, 0, piece.length, from) < piece.length) throw new Error('it changed while it was read');
    return piece;
  } finally {
    closeSync(file);
  }
}

/** A large file stays on the disk, and is read piece by piece. */
export const openBytes = (path: string): FileBytes =>
  reading(path, (length) =>
    length <= SMALL_FILE_BYTES
      ? readFileSync(path)
      : { length, subarray: (from, to) => reading(path, () => pieceOf(path, from, Math.min(to, length))) },
  );
