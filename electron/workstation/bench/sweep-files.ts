import { readPositions, type Reading } from '../../../shared/bench/calibration/files/positions';
import type { FileSetSettings } from '../../../shared/bench/calibration/settings';
import type { OnProgress } from '../../../shared/formats/table/text-blocks';
import { readBytes } from '../host/read-bytes';

/** For the command line alone: no call names a path on the host. One file is in memory at a time. */
export function readPositionsAt(paths: string[], settings: FileSetSettings, onProgress?: OnProgress): Reading {
  function* files() {
    for (const name of paths) yield { name, bytes: readBytes(name) };
  }
  return readPositions(files(), settings, onProgress);
}
