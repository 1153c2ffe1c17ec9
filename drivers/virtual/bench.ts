import { reachedAt, type Bench, type VirtualPorts } from '../../shared/bench/bench';
import type { VirtualOptions } from '../../shared/bench/virtual-options';
import { virtualBenchFile, virtualFixture } from '../bench-file';
import { modelNamed } from '../models';
import { VirtualChamber } from './chamber';
import { answer, type VirtualInstrument } from './instrument';
import { serveLines, type LoopbackServer } from './line-server';
import { virtualOperator } from './operator';
import { serveOver, type ServedTransport } from './serve-over';

export interface RunningBench {
  /** The bench file that reaches it. */
  bench: Bench;
  ports: VirtualPorts;
  chamber: VirtualChamber;
  close(): Promise<void>;
}

/** Puts a virtual chamber's instruments on loopback ports of their own. */
export async function startVirtualBench(
  options: VirtualOptions,
  start = 0,
  testerTransport: ServedTransport = 'socket',
): Promise<RunningBench> {
  const chamber = new VirtualChamber(options, start);
  const servers: LoopbackServer[] = [];
  const serve = async (instrument: VirtualInstrument) => {
    const server = await serveLines((line) => answer(instrument, chamber, line));
    servers.push(server);
    return server.port;
  };
  const tester = modelNamed('tester', options.tester).twin!(chamber);
  const served = await serveOver(testerTransport, (line) => answer(tester, chamber, line));
  servers.push(served);
  const ports = {
    tester: served.port,
    analyser: await serve(modelNamed('analyser', options.analyser).twin!(chamber)),
    stirrers: await serve(virtualFixture('stirrer').twin!(chamber)),
    antennaSwitch: await serve(virtualFixture('antennaSwitch').twin!(chamber)),
    operator: await serve(virtualOperator(chamber)),
  };
  const bench = reachedAt(virtualBenchFile(options), ports);
  bench.baseStation.resource = served.resource;
  return {
    chamber,
    ports,
    bench,
    close: async () => void (await Promise.all(servers.map((server) => server.close()))),
  };
}
