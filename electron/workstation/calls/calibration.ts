import { randomUUID } from 'node:crypto';
import { InputError } from '../../../shared/base/errors';
import { ChamberFiles } from '../bench/chamber-files';
import { measureChamber } from '../bench/reference-measurement';
import type { Services } from '../services';
import { bytesOf, type Handlers } from './handlers';

export function calibrationCalls(services: Services) {
  let current: { id: string; files: ChamberFiles } | null = null;

  /** A set that has lost a batch is dropped, so that it cannot be finished as if it were whole. */
  async function withSet<Value>(id: string, work: (files: ChamberFiles) => Promise<Value>): Promise<Value> {
    if (current?.id !== id) throw new InputError('That set of files is no longer being read. Choose the files again.');
    try {
      return await work(current.files);
    } catch (error) {
      drop(id);
      throw error;
    }
  }

  function drop(id: string | undefined): void {
    if (current?.id !== id) return;
    current?.files.drop();
    current = null;
  }

  const tell = (progress: number, name: string) =>
    services.emit({ type: 'progress', task: 'calibration', progress, text: `Reading ${name}` });

  return {
    measureChamber: ({ benchId, settings }) => measureChamber(services, services.benches.get(benchId), settings),
    beginChamberFiles({ settings }) {
      drop(current?.id);
      current = { id: randomUUID(), files: new ChamberFiles(services.pool, settings, tell) };
      return { id: current.id };
    },
    addChamberFiles: ({ id, files }) =>
      withSet(id, (set) => set.add(files.map((file) => ({ name: file.name, bytes: bytesOf(file) })))),
    askChamberPorts: ({ id }) => withSet(id, (set) => set.question()),
    dropChamberFiles: ({ id }) => drop(id),
    finishChamberFiles: ({ id }) =>
      withSet(id, (set) => {
        current = null;
        return set.finish().finally(() => set.drop());
      }),
    readCableLoss: ({ file, options }) => services.pool.run('readCableLoss', bytesOf(file), file.name, options),
    examineCableLoss: ({ file, options }) => services.pool.run('examineCable', bytesOf(file), file.name, options),
  } satisfies Partial<Handlers>;
}
