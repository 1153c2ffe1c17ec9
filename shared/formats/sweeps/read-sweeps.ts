import { InputError } from '../../base/errors';
import { sweepsOf } from './points';
import type { SavedSweep } from './saved-sweep';
import { readTouchstone } from './touchstone';

/** The sweeps in a file that a network analyser saved, read as they are asked for. An error names the file. */
export function* readSweeps(bytes: Uint8Array, fileName: string): Generator<SavedSweep> {
  const file = readTouchstone(bytes, fileName);
  if (file.parameter !== 'S')
    throw new InputError(`${fileName} holds ${file.parameter}-parameters. Save it as S-parameters.`);
  yield* sweepsOf({
    ...file,
    name: fileName,
    format: `Touchstone ${file.version}`,
    conversions: [],
    read(toPort, fromPort, points) {
      if (Math.max(toPort, fromPort) > file.ports) return null;
      const all = file.trace(toPort, fromPort);
      return Float64Array.from({ length: 2 * points.length }, (_, at) => all[2 * points[at >> 1]! + (at & 1)]!);
    },
  });
}
