import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { RunningBench } from '../../../drivers/virtual/bench';
import { reachedAt, type Bench, type VirtualPorts } from '../../../shared/bench/bench';
import { VIRTUAL_IMEI } from '../../../shared/bench/virtual-options';

/** Unless a virtual bench states an IMEI, each serial is a device of its own there, as in a real box. */
export function withDeviceOf(bench: Bench, serial: string, knownImei?: string | null): Bench {
  if (bench.virtual?.imei !== VIRTUAL_IMEI || !serial) return bench;
  const number = createHash('sha256').update(serial).digest().readUIntBE(0, 6) % 1e10;
  const imei = knownImei ?? VIRTUAL_IMEI.slice(0, 5) + String(number).padStart(10, '0');
  return { ...bench, virtual: { ...bench.virtual, imei } };
}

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
