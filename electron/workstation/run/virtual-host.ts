import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { RunningBench } from '../../../drivers/virtual/bench';
import { reachedAt, type Bench, type VirtualPorts } from '../../../shared/bench/bench';

/** Makes a bench ready to be connected to. For a virtual one, that means starting it in a worker thread. */
export async function hostBench(
  bench: Bench,
  codeFolder: string,
  start: number,
): Promise<Pick<RunningBench, 'bench' | 'close'>> {
  if (!bench.virtual) return { bench, close: async () => {} };
  const options = {
    ...bench.virtual,
    tester: bench.baseStation.driver,
    analyser: bench.analyser?.driver ?? bench.virtual.analyser,
  };
  const worker = new Worker(join(codeFolder, 'virtual-worker.cjs'), { workerData: { options, start } });
  const [ports] = (await once(worker, 'message')) as [VirtualPorts];
  // If it fails later, its sockets close and the drivers report that.
  worker.on('error', () => {});
  return { bench: reachedAt(bench, ports), close: async () => void (await worker.terminate()) };
}
