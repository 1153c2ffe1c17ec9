import type { OnProgress } from '../table/text-blocks';
import { readBundle } from './bundle';
import { readCiti } from './citi';
import { kindOf } from './file-kind';
import type { SavedSweep } from './saved-sweep';
import { readTableSweeps } from './table-sweeps';
import { readTouchstoneSweeps } from './touchstone';

/** The sweeps in a file that a network analyser saved, read as they are asked for. An error names the file. */
export function* readSweeps(
  bytes: Uint8Array,
  fileName: string,
  onProgress: OnProgress = () => {},
): Generator<SavedSweep> {
  const kind = kindOf(bytes, fileName);
  if (kind === 'zip') yield* readBundle(bytes, fileName, readSweeps, onProgress);
  else if (kind === 'citi') yield* readCiti(bytes, fileName);
  else if (kind === 'table') yield* readTableSweeps(bytes, fileName, onProgress);
  else yield* readTouchstoneSweeps(bytes, fileName);
}
