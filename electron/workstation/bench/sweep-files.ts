import { readPositions, type Position, type Reading } from '../../../shared/bench/calibration/files/positions';
import type { FileSetSettings } from '../../../shared/bench/calibration/settings';
import type { OnProgress } from '../../../shared/formats/table/text-blocks';
import { sum } from '../../../shared/math/stats';
import { readBytes } from '../host/read-bytes';

/** For the command line alone: no call names a path on the host. One file is in memory at a time. */
export async function readPositionsAt(
  paths: string[],
  settings: FileSetSettings,
  onProgress?: OnProgress,
): Promise<Reading> {
  function* files() {
    for (const name of paths) yield { name, bytes: readBytes(name) };
  }
  const reading = await readPositions(files(), settings, onProgress);
  share(reading.positions);
  return reading;
}

/**
 * Puts the traces where no thread need copy them. Shared memory is freed late, which does no harm in a command that
 * ends with its calibration.
 */
function share(positions: Position[]): void {
  const roomFor = (traces: (ArrayBufferView | null)[]) =>
    new SharedArrayBuffer(sum(traces.map((trace) => trace?.byteLength ?? 0)));
  const keepS21 = filling(new Float64Array(roomFor(positions.map(({ s21 }) => s21))));
  const keepS22 = filling(new Float32Array(roomFor(positions.map(({ s22 }) => s22))));
  for (const position of positions) {
    position.s21 = keepS21(position.s21);
    position.s22 &&= keepS22(position.s22);
  }
}

function filling<Values extends Float64Array | Float32Array>(room: Values): (values: ArrayLike<number>) => Values {
  let filled = 0;
  return (values) => {
    room.set(values, filled);
    return room.subarray(filled, (filled += values.length)) as Values;
  };
}
