import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

/** A TCP connection that is read by awaiting. Bytes that nobody has asked for stay in the socket's own buffer. */
export class TcpStream {
  private failure: Error | null = null;
  private surplus: Buffer | null = null;
  private wake: () => void = () => {};

  constructor(private readonly socket: Socket) {
    socket.setNoDelay(true);
    socket.on('readable', () => this.wake());
    socket.on('error', (error) => (this.failure = error));
    const onClosed = () => {
      this.failure ??= new Error('the connection was closed');
      this.wake();
    };
    socket.on('end', onClosed).on('close', onClosed);
  }

  static async connect(host: string, port: number, signal: AbortSignal): Promise<TcpStream> {
    const socket = connect({ host, port });
    const stream = new TcpStream(socket);
    try {
      await once(socket, 'connect', { signal });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    return stream;
  }

  write(bytes: Buffer | string): void {
    if (this.failure) throw this.failure;
    this.socket.write(bytes);
  }

  /** Whatever has arrived, as soon as anything has. */
  async read(signal?: AbortSignal): Promise<Buffer> {
    for (;;) {
      signal?.throwIfAborted();
      const bytes = this.surplus ?? (this.socket.read() as Buffer | null);
      this.surplus = null;
      if (bytes) return bytes;
      if (this.failure) throw this.failure;
      const wake = () => this.wake();
      signal?.addEventListener('abort', wake);
      await new Promise<void>((resolve) => (this.wake = resolve));
      signal?.removeEventListener('abort', wake);
    }
  }

  async readExactly(count: number, signal?: AbortSignal): Promise<Buffer> {
    const parts: Buffer[] = [];
    for (let size = 0; size < count; size += parts.at(-1)!.length) parts.push(await this.read(signal));
    const bytes = parts.length === 1 ? parts[0]! : Buffer.concat(parts);
    if (bytes.length > count) this.surplus = bytes.subarray(count);
    return bytes.subarray(0, count);
  }

  /** Lets a last command go out first. */
  close(): void {
    this.socket.end(() => this.socket.destroy());
    this.socket.unref();
  }
}
