import { randomUUID } from 'node:crypto';
import pLimit from 'p-limit';
import { InputError } from '../../../shared/base/errors';
import { MAX_FILE_BYTES } from '../../../shared/base/sent-file';
import type { FileReading, FileSettings } from '../../../shared/files/file-request';
import type { Services } from '../services';

const MAX_HELD_FILES = 20;
const MAX_HELD_BYTES = 2 * MAX_FILE_BYTES;

const sizeOf = (parts: Uint8Array[]) => parts.reduce((sum, { length }) => sum + length, 0);

/** Files that were sent once to be read many times, and the reads that can be followed and cancelled. */
export class FileReads {
  /** The one used longest ago comes first. */
  private readonly held = new Map<string, Uint8Array[]>();
  private readonly running = new Map<string, AbortController>();
  private readonly inTurn;

  constructor(private readonly services: Services) {
    this.inTurn = pLimit(services.pool.size);
  }

  /** Starts a file, or adds to the end of one. */
  hold(part: Uint8Array, heldId?: string): string {
    const parts = [...(heldId === undefined ? [] : this.partsOf(heldId)), part];
    if (sizeOf(parts) > MAX_FILE_BYTES)
      throw new InputError('The file is over 100 MB, which is more than Stirbench reads.');
    const id = heldId ?? randomUUID();
    this.held.set(id, parts);
    for (const oldest of this.held.keys())
      if (this.held.size > MAX_HELD_FILES || sizeOf([...this.held.values()].flat()) > MAX_HELD_BYTES)
        this.held.delete(oldest);
    return id;
  }

  bytesOf(heldId: string): Uint8Array {
    const parts = this.partsOf(heldId);
    if (parts.length === 1) return parts[0]!;
    const bytes = new Uint8Array(sizeOf(parts));
    parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
    this.held.set(heldId, [bytes]);
    return bytes;
  }

  async read(readId: string, bytes: Uint8Array, settings: FileSettings): Promise<FileReading> {
    if (this.running.has(readId)) throw new InputError(`A read named "${readId}" is still running.`);
    const controller = new AbortController();
    this.running.set(readId, controller);
    const onProgress = (progress: number) =>
      this.services.emit({ type: 'progress', task: 'file', readId, progress, text: 'Reading the file' });
    try {
      return await this.inTurn(() =>
        this.services.pool.watch('readFile', [bytes, settings], { onProgress, signal: controller.signal }),
      );
    } finally {
      this.running.delete(readId);
    }
  }

  cancel(readId: string): void {
    this.running.get(readId)?.abort(new InputError('The read was cancelled.'));
  }

  private partsOf(heldId: string): Uint8Array[] {
    const parts = this.held.get(heldId);
    if (!parts) throw new InputError('Stirbench no longer holds this file. Open it again.');
    this.held.delete(heldId);
    this.held.set(heldId, parts);
    return parts;
  }
}
