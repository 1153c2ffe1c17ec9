import { PORTMAPPER } from '../transport/onc-rpc';
import { serveHislip } from './hislip-server';
import { serveLines, type Answer, type LoopbackServer } from './line-server';
import { servePrologix } from './prologix-server';
import { servePortmapper, serveVxi11 } from './vxi11-server';

export const SERVED_TRANSPORTS = ['socket', 'vxi11', 'hislip', 'prologix'] as const;
export type ServedTransport = (typeof SERVED_TRANSPORTS)[number];

export interface ServeOptions {
  /** Any free one, unless given. */
  port?: number;
  /** With VXI-11, also runs a portmapper there. Other programs look for it on 111. */
  portmapperPort?: number;
  /** Behind a Prologix adapter. */
  gpibAddress?: number;
}

export interface ServedInstrument extends LoopbackServer {
  resource: string;
}

/** Serves one instrument on loopback. */
export async function serveOver(
  transport: ServedTransport,
  answer: Answer,
  { port, portmapperPort, gpibAddress = 1 }: ServeOptions = {},
): Promise<ServedInstrument> {
  switch (transport) {
    case 'socket': {
      const server = await serveLines(answer, port);
      return { ...server, resource: `TCPIP0::127.0.0.1::${server.port}::SOCKET` };
    }
    case 'hislip': {
      const server = await serveHislip(answer, port);
      return { ...server, resource: `TCPIP0::127.0.0.1::hislip0,${server.port}::INSTR` };
    }
    case 'prologix': {
      const server = await servePrologix({ [gpibAddress]: answer }, port);
      return { ...server, resource: `PRLGX-TCPIP0::127.0.0.1::${server.port}::gpib0,${gpibAddress}::INSTR` };
    }
    case 'vxi11':
      return withPortmapper(await serveVxi11(answer, port), portmapperPort);
  }
}

async function withPortmapper(core: LoopbackServer, portmapperPort: number | undefined): Promise<ServedInstrument> {
  const resource = `TCPIP0::127.0.0.1${portmapperPort === PORTMAPPER.port ? '' : `,${core.port}`}::inst0::INSTR`;
  if (portmapperPort === undefined) return { ...core, resource };
  try {
    const portmapper = await servePortmapper(core.port, portmapperPort);
    return { resource, port: core.port, close: () => portmapper.close().then(core.close) };
  } catch (error) {
    await core.close();
    throw error;
  }
}
