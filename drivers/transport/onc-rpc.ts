import { checkReplySize } from './reply-reader';
import type { TcpStream } from './tcp-stream';

export const RPC = { version: 2, call: 0, reply: 1, accepted: 0 } as const;
export const RPC_STATUS = { success: 0, noProgram: 1, wrongVersion: 2, noProcedure: 3 } as const;
export const PORTMAPPER = { program: 100000, version: 2, port: 111, getPort: 3, tcp: 6 } as const;

const LAST_FRAGMENT = 0x8000_0000;

/** An unsigned 32-bit integer, or bytes of any length. */
export type XdrValue = number | Buffer;

export interface RpcProgram {
  program: number;
  version: number;
}

const padded = (sizeBytes: number) => Math.ceil(sizeBytes / 4) * 4;

export class XdrReader {
  private offset = 0;

  constructor(private readonly bytes: Buffer) {}

  uint(): number {
    return this.take(4).readUInt32BE();
  }

  opaque(): Buffer {
    return this.take(this.uint());
  }

  skip(words: number): this {
    this.take(4 * words);
    return this;
  }

  skipAuthentication(): this {
    this.skip(1).opaque();
    return this;
  }

  private take(count: number): Buffer {
    if (this.offset + count > this.bytes.length) throw new Error('a VXI-11 message is cut short');
    const taken = this.bytes.subarray(this.offset, this.offset + count);
    this.offset += padded(count);
    return taken;
  }
}

export function writeRecord(stream: TcpStream, values: XdrValue[]): void {
  const sizeBytes = values.reduce<number>(
    (sum, value) => sum + 4 + (typeof value === 'number' ? 0 : padded(value.length)),
    0,
  );
  const record = Buffer.alloc(4 + sizeBytes);
  let offset = record.writeUInt32BE(LAST_FRAGMENT + sizeBytes);
  for (const value of values) {
    offset = record.writeUInt32BE(typeof value === 'number' ? value : value.length, offset);
    if (typeof value !== 'number') offset += padded(value.copy(record, offset));
  }
  stream.write(record);
}

export async function readRecord(stream: TcpStream, signal?: AbortSignal): Promise<XdrReader> {
  const fragments: Buffer[] = [];
  for (let sizeBytes = 0; ;) {
    const mark = (await stream.readExactly(4, signal)).readUInt32BE();
    checkReplySize((sizeBytes += 4 + (mark % LAST_FRAGMENT)));
    fragments.push(await stream.readExactly(mark % LAST_FRAGMENT, signal));
    if (mark >= LAST_FRAGMENT) return new XdrReader(Buffer.concat(fragments));
  }
}

/** Calls to one ONC RPC program (RFC 5531) over TCP, one at a time. */
export class RpcClient {
  private lastId = 0;

  constructor(
    private readonly stream: TcpStream,
    private readonly target: RpcProgram,
  ) {}

  async call(procedure: number, values: XdrValue[], signal: AbortSignal): Promise<XdrReader> {
    const id = (this.lastId = (this.lastId + 1) >>> 0);
    const { program, version } = this.target;
    const noAuthentication = [0, 0, 0, 0];
    writeRecord(this.stream, [id, RPC.call, RPC.version, program, version, procedure, ...noAuthentication, ...values]);
    for (;;) {
      const reply = await readRecord(this.stream, signal);
      if (reply.uint() !== id || reply.uint() !== RPC.reply) continue;
      if (reply.uint() !== RPC.accepted || reply.skipAuthentication().uint() !== RPC_STATUS.success)
        throw new Error('it does not accept VXI-11 calls on this port');
      return reply;
    }
  }
}
