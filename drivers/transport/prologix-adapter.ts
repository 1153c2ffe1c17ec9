import type { ReplyProgress } from './reply-progress';
import { checkReplySize } from './reply-reader';
import { TcpStream } from './tcp-stream';

const READ_SLICE_MS = 200;
const SILENCE_MS = READ_SLICE_MS + 50;
/** How long an abandoned read may take to end before the connection is given up, for every instrument on it. */
const GRACE_MS = 1000;
const MAX_GREETING_BYTES = 1000;

// The end-of-transmission newline ends the replies of instruments that only assert EOI. Not saving spares the EEPROM.
const SET_UP = [
  'savecfg 0',
  'mode 1',
  'auto 0',
  `read_tmo_ms ${READ_SLICE_MS}`,
  'eos 3',
  'eoi 1',
  'eot_enable 1',
  'eot_char 10',
  'ver',
];

const adapters = new Map<string, PrologixAdapter>();

/** The one connection that an adapter takes, used in turn by the instruments on its bus. */
export class PrologixAdapter {
  private readonly life = new AbortController();
  private readonly connected: Promise<TcpStream>;
  private queue: Promise<unknown> = Promise.resolve();
  private version = Buffer.alloc(0);
  private address = '';
  private users = 0;

  private constructor(
    private readonly key: string,
    host: string,
    port: number,
  ) {
    this.connected = this.connect(host, port);
    this.connected.catch((error) => this.end(error));
  }

  static share(host: string, port: number): { adapter: PrologixAdapter; release: () => void } {
    const key = `${host.toLowerCase().replace(/^localhost$/, '127.0.0.1')} ${port}`;
    const adapter = adapters.get(key) ?? new PrologixAdapter(key, host, port);
    adapters.set(key, adapter);
    adapter.users++;
    let isHeld = true;
    const release = () => {
      if (isHeld && --adapter.users === 0) adapter.end(new Error('the connection was closed'));
      isHeld = false;
    };
    return { adapter, release };
  }

  send(address: string, line: string, signal: AbortSignal): Promise<void> {
    return this.inTurn(address, signal, async (stream) => stream.write(Buffer.from(`${line}\n`, 'latin1')));
  }

  /** What the instrument says during one read, which may be nothing. */
  listen(address: string, progress: ReplyProgress, signal: AbortSignal): Promise<Buffer> {
    return this.inTurn(address, signal, async (stream) => {
      stream.write('++read eoi\n');
      const parts: Buffer[] = [];
      while (!progress.isWhole && !signal.aborted) {
        const silence = AbortSignal.timeout(SILENCE_MS);
        try {
          parts.push(await stream.read(silence));
        } catch (error) {
          if (silence.aborted) break;
          throw error;
        }
        progress.add(parts.at(-1)!);
      }
      const rest = await this.untilVersion(stream, signal);
      progress.add(rest);
      return Buffer.concat([...parts, rest]);
    });
  }

  /**
   * The adapter does not say when a read is over, nor whose bytes it sends. Whatever comes before its version belongs
   * to the read, so a slow network cannot hand one instrument's reply to the next.
   */
  private async untilVersion(stream: TcpStream, signal: AbortSignal): Promise<Buffer> {
    let timer: NodeJS.Timeout | undefined;
    const giveUpSoon = () => (timer = setTimeout(() => this.end(new Error('the adapter stopped answering')), GRACE_MS));
    if (signal.aborted) giveUpSoon();
    signal.addEventListener('abort', giveUpSoon);
    try {
      stream.write('++ver\n');
      let bytes = Buffer.alloc(0);
      while (!bytes.subarray(-this.version.length).equals(this.version)) {
        bytes = Buffer.concat([bytes, await stream.read(this.life.signal)]);
        checkReplySize(bytes.length);
      }
      return bytes.subarray(0, -this.version.length);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', giveUpSoon);
    }
  }

  private inTurn<Value>(
    address: string,
    signal: AbortSignal,
    job: (stream: TcpStream) => Promise<Value>,
  ): Promise<Value> {
    const result = this.queue.then(async () => {
      const stream = await this.connected;
      this.life.signal.throwIfAborted();
      signal.throwIfAborted();
      try {
        if (address !== this.address) stream.write(`++addr ${address}\n`);
        this.address = address;
        return await job(stream);
      } catch (error) {
        this.end(error);
        throw error;
      }
    });
    this.queue = result.catch(() => {});
    return result;
  }

  private async connect(host: string, port: number): Promise<TcpStream> {
    const { signal } = this.life;
    const stream = await TcpStream.connect(host, port, signal);
    if (signal.aborted) stream.close();
    signal.addEventListener('abort', () => stream.close());
    stream.write(SET_UP.map((command) => `++${command}\n`).join(''));
    for (let text = ''; text.length < MAX_GREETING_BYTES;) {
      text += (await stream.read(signal)).toString('latin1');
      const version = /^.*(prologix|version).*\r?\n/im.exec(text);
      if (!version) continue;
      this.version = Buffer.from(version[0], 'latin1');
      return stream;
    }
    throw new Error('it does not answer as a Prologix adapter does');
  }

  private end(reason: unknown): void {
    if (adapters.get(this.key) === this) adapters.delete(this.key);
    this.life.abort(reason);
  }
}
