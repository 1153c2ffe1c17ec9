import { shortenReply, type CommandLogEntry } from '../../shared/bench/command-log';
import { InputError, InstrumentError, StirbenchError } from '../../shared/base/errors';
import { isScpiInvalid } from '../../shared/formats/table/cell';
import { Refused } from '../roles';
import { causeOf } from './cause';
import { ReplyReader } from './reply-reader';
import type { OpenTransport, Transport } from './transport';

/** How an instrument is spoken to, and how it is recognised. */
export interface Dialect {
  identityQuery: string;
  /** Matches the answer to `identityQuery`, and no other reply. */
  identity: RegExp;
  terminator?: string;
}

export interface SessionOptions extends Dialect {
  /** Name and address, for messages. */
  label: string;
  open: OpenTransport;
  timeoutMs: number;
  /** Told of every command once it has ended, well or badly. */
  log?: (entry: CommandLogEntry) => void;
}

interface Connection {
  transport: Transport;
  reader: ReplyReader;
  identity: string;
}

const DRAIN_MS = 50;

/**
 * One instrument's conversation, over any transport: one command at a time, each with a time limit.
 *
 * After any failure the connection is dropped. The next command opens a new one, asks for the identity and discards
 * replies until that comes, so a reply that arrives late is never taken for the answer to a later question.
 */
export class Session {
  private connection: Connection | null = null;
  private queue: Promise<unknown> = Promise.resolve();
  private current: AbortController | null = null;
  private hasFailed = false;

  constructor(private readonly options: SessionOptions) {}

  get label(): string {
    return this.options.label;
  }

  /** Stands for the open connection, for a driver that remembers what it has said on it. */
  get link(): object | null {
    return this.connection;
  }

  identify(): Promise<string> {
    return this.inTurn(async () => (await this.connect()).identity);
  }

  write(command: string): Promise<void> {
    return this.exchange(command, 0, async () => {});
  }

  /** `extraMs` is how long the instrument is expected to work before it answers. */
  query(command: string, extraMs = 0): Promise<string> {
    return this.exchange(command, extraMs, async ({ reader, identity }, signal) => {
      for (;;) {
        // A second identity is the late answer to an earlier attempt to connect.
        const reply = await reader.line(signal);
        if (reply !== identity || command === this.options.identityQuery) return reply;
      }
    });
  }

  /** Asks one of several devices behind this connection what it is. It may well answer as the first one did. */
  queryIdentity(command: string): Promise<string> {
    if (command === this.options.identityQuery) return this.identify();
    return this.exchange(command, 0, ({ reader }, signal) => reader.line(signal));
  }

  /** The contents of an IEEE 488.2 block, which may hold newlines and need not be followed by one. */
  queryBlock(command: string, extraMs = 0): Promise<Buffer> {
    return this.exchange(command, extraMs, async ({ reader, identity }, signal) => {
      for (;;) {
        const reply = await reader.blockOrLine(signal);
        if (typeof reply !== 'string') return reply;
        if (reply !== identity) throw new Error(`${JSON.stringify(reply.slice(0, 60))} is not a binary block`);
      }
    });
  }

  async queryNumber(command: string, extraMs = 0): Promise<number> {
    return this.numberIn(await this.query(command, extraMs), command);
  }

  async queryCount(command: string): Promise<number> {
    return this.countIn(await this.query(command), command);
  }

  /** Markers such as NAV, INV and 9.91E37 are errors, never numbers. */
  numberIn(reply: string, command: string): number {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(reply.trim()) ? Number(reply) : NaN;
    if (Number.isNaN(value) || isScpiInvalid(value)) throw this.badReply(reply, command, 'a valid number');
    return value;
  }

  countIn(reply: string, command: string): number {
    const value = this.numberIn(reply, command);
    if (!Number.isInteger(value) || value < 0) throw this.badReply(reply, command, 'a count');
    return value;
  }

  badReply(reply: string, command: string, expected: string): InstrumentError {
    return new InstrumentError(
      `${this.label} answered ${command} with ${JSON.stringify(reply.slice(0, 60))}, which is not ${expected}.`,
    );
  }

  /** Gives up on the command in progress. Later commands work as usual. */
  cancel(): void {
    this.current?.abort(new Error('it was cancelled'));
  }

  close(): Promise<void> {
    return this.inTurn(() => this.disconnect());
  }

  private inTurn<Value>(job: () => Promise<Value>): Promise<Value> {
    const result = this.queue.then(job);
    this.queue = result.catch(() => {});
    return result;
  }

  private exchange<Value extends string | Buffer | void>(
    command: string,
    extraMs: number,
    read: (connection: Connection, signal: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    return this.inTurn(async () => {
      if (/[^\x20-\x7e]/.test(command))
        throw new InputError(`${JSON.stringify(command)} holds a character that cannot be sent to an instrument.`);
      const connection = await this.connect();
      const startMs = Date.now();
      try {
        const reply = await this.within(this.options.timeoutMs + extraMs, async (signal) => {
          await this.send(connection.transport, command, signal, extraMs);
          return read(connection, signal);
        });
        this.record(command, startMs, reply ?? null, null);
        return reply;
      } catch (error) {
        this.record(command, startMs, null, causeOf(error));
        this.hasFailed = true;
        await this.disconnect();
        throw new InstrumentError(`${this.label} failed at ${command}: ${causeOf(error)}.`);
      }
    });
  }

  private record(command: string, startMs: number, reply: string | Buffer | null, error: string | null): void {
    this.options.log?.({
      at: new Date(startMs).toISOString(),
      instrument: this.label,
      command,
      reply: reply === null ? null : shortenReply(reply),
      error,
      ms: Math.max(0, Date.now() - startMs),
    });
  }

  private send(transport: Transport, command: string, signal: AbortSignal, extraMs = 0): Promise<void> {
    const { terminator = '\n', timeoutMs } = this.options;
    return transport.write(Buffer.from(command + terminator, 'latin1'), signal, timeoutMs + extraMs);
  }

  private async connect(): Promise<Connection> {
    if (this.connection) return this.connection;
    const { open, identityQuery, identity: pattern, timeoutMs } = this.options;
    let transport: Transport | undefined;
    let reply = '';
    const startMs = Date.now();
    try {
      this.connection = await this.within(timeoutMs, async (signal) => {
        transport = await open(signal);
        // Nobody is waiting any more for a connection that opens after its time is up.
        if (signal.aborted) await transport.close();
        signal.throwIfAborted();
        const reader = new ReplyReader(transport);
        await this.send(transport, identityQuery, signal);
        do reply = await reader.line(signal);
        while (!pattern.test(reply));
        return { transport, reader, identity: reply };
      });
      if (this.hasFailed && this.connection.transport.isStream)
        await this.connection.reader.drain(AbortSignal.timeout(DRAIN_MS));
      this.hasFailed = false;
      this.record(identityQuery, startMs, reply, null);
      return this.connection;
    } catch (error) {
      this.record(identityQuery, startMs, reply || null, causeOf(error));
      this.hasFailed = true;
      this.connection = null;
      await transport?.close().catch(() => {});
      if (error instanceof StirbenchError) throw error;
      if (reply && !pattern.test(reply))
        throw new Refused(
          `${this.badReply(reply, identityQuery, 'the instrument that this driver is for').message} Check the address and the driver.`,
        );
      throw new InstrumentError(
        `${this.label} cannot be reached: ${causeOf(error)}. Check its address, cable and power.`,
      );
    }
  }

  private async within<Value>(timeoutMs: number, job: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
    const controller = (this.current = new AbortController());
    const timer = setTimeout(() => controller.abort(new Error(`no answer within ${timeoutMs} ms`)), timeoutMs);
    try {
      return await new Promise<Value>((resolve, reject) => {
        controller.signal.onabort = () => reject(controller.signal.reason);
        job(controller.signal).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.current = null;
    }
  }

  private async disconnect(): Promise<void> {
    const transport = this.connection?.transport;
    this.connection = null;
    await transport?.close().catch(() => {});
  }
}
