import type { Resource } from '../../shared/bench/resource';
import { PORTMAPPER, RpcClient, type XdrValue } from './onc-rpc';
import { TcpStream } from './tcp-stream';
import type { Transport } from './transport';

export const VXI11_CORE = { program: 0x0607af, version: 1 } as const;
export const VXI11_CALL = { createLink: 10, write: 11, read: 12, readStatus: 13, clear: 15, destroyLink: 23 } as const;
export const VXI11_ERROR = { none: 0, invalidLink: 4, unsupported: 8, timeout: 15 } as const;
export const VXI11_FLAG = { end: 8, stopAtCharacter: 128 } as const;
export const VXI11_REASON = { count: 1, character: 2, end: 4 } as const;

const CAUSES: Record<number, string> = {
  3: 'it has no device of that name',
  4: 'the link to it was lost',
  9: 'it has no room for another link',
  11: 'another program has locked it',
  15: 'it did not respond in time',
  17: 'nothing responds at that address on its bus',
  21: 'it has no device at that address',
};

/** Reads are short and repeated, so that one that was given up does not hold a gateway's bus. */
const READ_SLICE_MS = 1000;
const READ_BYTES = 1 << 20;
const CLEAR_MS = 2000;
const GOODBYE_MS = 500;

function check(error: number, tolerated: number = VXI11_ERROR.none): void {
  if (error !== VXI11_ERROR.none && error !== tolerated)
    throw new Error(`${CAUSES[error] ?? 'it reported a fault'} (VXI-11 error ${error})`);
}

async function askPortmapper(host: string, portmapperPort: number, signal: AbortSignal): Promise<number> {
  const stream = await TcpStream.connect(host, portmapperPort, signal);
  try {
    const wanted = [VXI11_CORE.program, VXI11_CORE.version, PORTMAPPER.tcp, 0];
    const port = (await new RpcClient(stream, PORTMAPPER).call(PORTMAPPER.getPort, wanted, signal)).uint();
    if (port === 0 || port > 65535) throw new Error('it does not offer VXI-11');
    return port;
  } finally {
    stream.close();
  }
}

export async function openVxi11(
  { host, port, device }: Extract<Resource, { kind: 'vxi11' }>,
  openSignal: AbortSignal,
  portmapperPort: number = PORTMAPPER.port,
): Promise<Transport> {
  const stream = await TcpStream.connect(
    host,
    port ?? (await askPortmapper(host, portmapperPort, openSignal)),
    openSignal,
  );
  const rpc = new RpcClient(stream, VXI11_CORE);
  let link: number;
  let maxWriteBytes: number;
  let isMidCall = false;

  async function call(procedure: number, values: XdrValue[], signal: AbortSignal) {
    isMidCall = true;
    const reply = await rpc.call(procedure, [link, ...values], signal);
    isMidCall = false;
    return reply;
  }

  try {
    const created = await rpc.call(VXI11_CALL.createLink, [0, 0, 0, Buffer.from(device)], openSignal);
    check(created.uint());
    link = created.uint();
    maxWriteBytes = created.skip(1).uint() || 1024;
    check((await call(VXI11_CALL.clear, [0, 0, CLEAR_MS], openSignal)).uint(), VXI11_ERROR.unsupported);
  } catch (error) {
    stream.close();
    throw error;
  }

  return {
    isStream: false,
    async write(bytes, signal, timeoutMs) {
      for (let left = bytes; left.length > 0;) {
        const flags = left.length <= maxWriteBytes ? VXI11_FLAG.end : 0;
        const reply = await call(
          VXI11_CALL.write,
          [Math.ceil(timeoutMs), 0, flags, left.subarray(0, maxWriteBytes)],
          signal,
        );
        check(reply.uint());
        left = left.subarray(reply.uint());
      }
    },
    async read(signal) {
      for (;;) {
        const reply = await call(VXI11_CALL.read, [READ_BYTES, READ_SLICE_MS, 0, 0, 0], signal);
        check(reply.uint(), VXI11_ERROR.timeout);
        const end = (reply.uint() & VXI11_REASON.end) !== 0;
        const bytes = reply.opaque();
        if (end || bytes.length > 0) return { bytes, end };
      }
    },
    async close() {
      // Closing the connection frees the link too, which is all that can be done behind an unanswered call.
      if (!isMidCall) await call(VXI11_CALL.destroyLink, [], AbortSignal.timeout(GOODBYE_MS)).catch(() => {});
      stream.close();
    },
  };
}
