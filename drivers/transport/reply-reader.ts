import type { Transport } from './transport';

const MAX_REPLY_BYTES = 16_000_000;

export function checkReplySize(sizeBytes: number): void {
  if (sizeBytes > MAX_REPLY_BYTES) throw new Error(`the reply is longer than ${MAX_REPLY_BYTES / 1e6} MB`);
}

const HASH = 0x23;

export const isLineEnd = (byte: number) => byte === 0x0a || byte === 0x0d || byte === 0;

/** Cuts what a transport delivers into replies. */
export class ReplyReader {
  private pending: Buffer = Buffer.alloc(0);
  /** The protocol has marked the end of a reply after the pending bytes. */
  private isAtEnd = false;

  constructor(private readonly transport: Transport) {}

  async line(signal: AbortSignal): Promise<string> {
    const parts: Buffer[] = [];
    for (let size = 0; ;) {
      if (size === 0) this.skipLineEnds();
      const stop = this.pending.findIndex(isLineEnd);
      const part = this.take(stop < 0 ? this.pending.length : stop);
      parts.push(part);
      size += part.length;
      checkReplySize(size);
      if (stop >= 0 || (this.isAtEnd && size > 0)) return Buffer.concat(parts).toString('latin1').trim();
      await this.fill(signal);
    }
  }

  /** The contents of an IEEE 488.2 block, or the line that came in its place. */
  async blockOrLine(signal: AbortSignal): Promise<Buffer | string> {
    for (this.skipLineEnds(); this.pending.length === 0; this.skipLineEnds()) await this.fill(signal);
    if (this.pending[0] !== HASH) return this.line(signal);
    const start = (await this.exactly(2, signal)).toString('latin1');
    if (start === '#0') return this.untilEnd(signal);
    const digits = /^#\d$/.test(start) ? (await this.exactly(Number(start[1]), signal)).toString('latin1') : '';
    if (!/^\d+$/.test(digits)) throw new Error(`${JSON.stringify(start + digits)} is not the start of a block`);
    checkReplySize(Number(digits));
    const block = await this.exactly(Number(digits), signal);
    // A stream may never send a terminator. Elsewhere, one left unread is a "query interrupted" error in the instrument.
    if (!this.transport.isStream && this.pending.length === 0 && !this.isAtEnd) await this.fill(signal);
    return block;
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

  private async exactly(count: number, signal: AbortSignal): Promise<Buffer> {
    const parts = [this.take(count)];
    for (let left = count - parts[0]!.length; left > 0; left -= parts.at(-1)!.length) {
      if (this.isAtEnd) throw new Error(`the block ends ${left} bytes short`);
      await this.fill(signal);
      parts.push(this.take(left));
    }
    return Buffer.concat(parts);
  }

  private async untilEnd(signal: AbortSignal): Promise<Buffer> {
    if (this.transport.isStream) throw new Error('the block has no length, and this connection cannot mark its end');
    const parts = [this.take(this.pending.length)];
    for (let size = parts[0]!.length; !this.isAtEnd;) {
      await this.fill(signal);
      checkReplySize((size += this.pending.length));
      parts.push(this.take(this.pending.length));
    }
    const block = Buffer.concat(parts);
    return block.at(-1) === 0x0a ? block.subarray(0, -1) : block;
  }

  private async fill(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    ({ bytes: this.pending, end: this.isAtEnd } = await this.transport.read(signal));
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
