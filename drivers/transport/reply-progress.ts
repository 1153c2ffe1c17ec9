import { checkReplySize, isLineEnd } from './reply-reader';

const MAX_BLOCK_HEADER_BYTES = 11;

/** Tells from its bytes when a reply is whole, for a bus whose own end mark does not reach us. */
export class ReplyProgress {
  private head = '';
  private sizeBytes = 0;
  private isAtLineEnd = false;

  add(bytes: Buffer): void {
    const start = this.sizeBytes > 0 ? 0 : bytes.findIndex((byte) => !isLineEnd(byte));
    if (start < 0) return;
    const part = bytes.subarray(start);
    this.head += part.toString('latin1', 0, MAX_BLOCK_HEADER_BYTES - this.head.length);
    if (part.length > 0) this.isAtLineEnd = isLineEnd(part.at(-1)!);
    checkReplySize((this.sizeBytes += part.length));
    if (this.head.startsWith('#0')) throw new Error('the block has no length, and this connection cannot mark its end');
  }

  get isWhole(): boolean {
    if (!/^#[1-9]\d/.test(this.head)) return this.isAtLineEnd;
    const headerBytes = 2 + Number(this.head[1]);
    const blockBytes = Number(this.head.slice(2, headerBytes));
    checkReplySize(blockBytes);
    return Number.isNaN(blockBytes) || this.sizeBytes >= headerBytes + blockBytes;
  }
}
