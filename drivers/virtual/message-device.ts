import { MAX_COMMAND_BYTES, type Answer } from './line-server';

/** An instrument on a bus, which keeps its replies until they are fetched or it is cleared. */
export class MessageDevice {
  private input = '';
  private replies: Buffer[] = [];
  private work: Promise<void> = Promise.resolve();
  private wake: () => void = () => {};

  constructor(private readonly answer: Answer) {}

  get hasReply(): boolean {
    return this.replies.length > 0;
  }

  /** Resolves once the commands have been carried out. */
  receive(bytes: Buffer, isEnd: boolean): Promise<void> {
    const lines = (this.input + bytes.toString('latin1')).split(/[\r\n\0]/);
    this.input = isEnd ? '' : lines.pop()!;
    if (this.input.length > MAX_COMMAND_BYTES) throw new Error('the command is too long');
    // A clear replaces the list, so that the replies to earlier commands go nowhere.
    const { replies } = this;
    for (const line of lines.filter(Boolean))
      this.work = this.work.then(async () => {
        const reply = await this.answer(line).catch(() => null);
        if (reply === null) return;
        replies.push(Buffer.from(`${reply}\n`, 'latin1'));
        if (replies === this.replies) this.wake();
      });
    return this.work;
  }

  async awaitReply(timeoutMs: number): Promise<void> {
    if (this.hasReply) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, Math.min(timeoutMs, 2 ** 31 - 1)).unref();
    });
    clearTimeout(timer);
  }

  /** The start of the oldest reply, up to a count or through a byte. */
  take(maxBytes = Infinity, stopByte: number | null = null): { bytes: Buffer; end: boolean } | null {
    const reply = this.replies.shift();
    if (!reply) return null;
    const stop = stopByte === null ? -1 : reply.indexOf(stopByte);
    const count = Math.min(maxBytes, stop < 0 ? reply.length : stop + 1);
    if (count < reply.length) this.replies.unshift(reply.subarray(count));
    return { bytes: reply.subarray(0, count), end: count === reply.length };
  }

  clear(): void {
    this.input = '';
    this.replies = [];
    this.work = Promise.resolve();
  }
}
