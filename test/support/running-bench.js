import { onTestFinished } from 'vitest';
import { virtualOptionsSchema } from '../../drivers/bench-file';
import { openSocket } from '../../drivers/transport/socket';
import { startVirtualBench } from '../../drivers/virtual/bench';
import { temporaryFile } from './folders.js';
import { never } from './transcript.js';

/** A virtual bench in the test's own process, where the test can look at it and meddle with it. */
export async function runningBench(options = {}, transport = 'socket') {
  const running = await startVirtualBench(virtualOptionsSchema.parse(options), 0, transport);
  onTestFinished(running.close);
  async function isSafe() {
    const socket = await openSocket('127.0.0.1', running.ports.tester, never);
    await socket.write(Buffer.from('LVL?\n'));
    const { bytes } = await socket.read(never);
    await socket.close();
    return bytes.toString() === 'OFF\n' && running.chamber.axes.every((axis) => axis.busyMs() === 0);
  }
  return { ...running, path: temporaryFile('bench.json', running.bench), isSafe };
}
