import { onTestFinished } from 'vitest';
import { parseBench, virtualOptionsSchema } from '../../../drivers/bench-file';
import { Instruments } from '../../../drivers/instruments';
import { VirtualChamber } from '../../../drivers/virtual/chamber';
import { answer } from '../../../drivers/virtual/instrument';
import { serveLines } from '../../../drivers/virtual/line-server';

/** One virtual instrument on loopback. `heard` is what it was sent, and it never gets the commands that are `lost`. */
export async function served(makeInstrument, options = {}, lost = []) {
  const chamber = new VirtualChamber(virtualOptionsSchema.parse({ ...options, speed: 'max' }));
  const instrument = makeInstrument(chamber);
  const heard = [];
  const server = await serveLines(async (line) => {
    heard.push(line);
    return lost.includes(line) ? null : answer(instrument, chamber, line);
  });
  onTestFinished(server.close);
  const resource = `TCPIP0::127.0.0.1::${server.port}::SOCKET`;
  /** Fresh drivers, as a new process would have. */
  function drivers({ stirrers = [], analyser }) {
    const instruments = new Instruments(
      parseBench({
        name: 'Bench',
        baseStation: { driver: 'rs-cmw500', resource },
        stirrers: stirrers.map((stirrer) => ({ resource, ...stirrer })),
        ...(analyser && { analyser: { resource, ...analyser } }),
      }),
    );
    onTestFinished(() => instruments.disconnect());
    return instruments;
  }
  return { chamber, heard, drivers };
}
