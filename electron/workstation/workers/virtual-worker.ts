import { parentPort, workerData } from 'node:worker_threads';
import { startVirtualBench } from '../../../drivers/virtual/bench';
import type { VirtualOptions } from '../../../shared/bench/virtual-options';

const { options, start } = workerData as { options: VirtualOptions; start: number };

void startVirtualBench(options, start).then(({ ports }) => parentPort!.postMessage(ports));
