import type { Transport } from './transport';

export const MAX_REPLY_BYTES = 16_000_000;

const isLineEnd = (byte: number) => byte === 0x0a || byte === 0x0d || byte === 0;

/** Cuts what a transport delivers into replies. */
export class ReplyReader {
  private pending: Buffer = Buffer.alloc(0);

  constructor(private readonly transport: Transport) {}

  async line(signal: AbortSignal): Promise<string> {
    const parts: Buffer[] = [];
    for (let size = 0, end = false; ;) {
      if (size === 0) this.skipLineEnds();
      const stop = this.pending.findIndex(isLineEnd);
      const part = this.take(stop < 0 ? this.pending.length : stop);
      parts.push(part);
      size += part.length;
      if (size > MAX_REPLY_BYTES) throw new Error(`the reply is longer than ${MAX_REPLY_BYTES / 1e6} MB`);
      if (stop >= 0 || (end && size > 0)) return Buffer.concat(parts).toString('latin1').trim();
      ({ bytes: this.pending, end } = await this.transport.read(signal));
    }
  }

  /** Drops whatever arrives until the signal fires. */
  async drain(signal: AbortSignal): Promise<void> {
    this.take(this.pending.length);
    try {
      for (;;) await this.transport.read(signal);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  private skipLineEnds(): void {
    const start = this.pending.findIndex((byte) => !isLineEnd(byte));
    this.take(start < 0 ? this.pending.length : start);
  }

  private take(count: number): Buffer {
    const taken = this.pending.subarray(0, count);
    this.pending = this.pending.subarray(count);
    return taken;
  }
}
