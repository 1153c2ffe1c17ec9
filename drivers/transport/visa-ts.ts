import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../shared/base/errors';
import type { Resource } from '../../shared/bench/resource';
import { ReplyProgress } from './reply-progress';
import type { Transport } from './transport';
import { usbName } from './visa-library';

type Result<Value> = Promise<{ ok: true; value: Value } | { ok: false; error: Error }>;

/** Its time limit is fixed when it is opened: the resource is a shallow copy, whose `timeout` has lost its setter. */
interface Port {
  writeRaw(bytes: Buffer): Result<number>;
  readRaw(): Result<Buffer>;
  clear(): Result<void>;
  close(): Result<void>;
}

/** The part of visa-ts that is used. It is optional, so its own types may not be there. */
export interface VisaTs {
  createResourceManager(): {
    openResource(name: string, options: { timeout: number; transport?: { baudRate: number } }): Result<Port>;
  };
}

// visa-ts can only be imported, and the bundler turns every import() that it can see into require().
const importVisaTs = () => new Function('return import("visa-ts")')() as Promise<VisaTs>;

const SERIAL_SLICE_MS = 2000;
/** USB-TMC allows no second request while one is open, so only the command's own limit may end a read. */
const USB_READ_MS = 24 * 3_600_000;
const GOODBYE_MS = 1000;

async function valueOf<Value>(pending: Result<Value>): Promise<Value> {
  const result = await pending;
  if (!result.ok) throw result.error;
  return result.value;
}

/** visa-ts takes no signal, so a call that is given up is left to end by itself. */
function unlessAborted<Value>(pending: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void pending.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

export async function openWithVisaTs(
  resource: Extract<Resource, { kind: 'usb' | 'serial' }>,
  signal: AbortSignal,
  load: () => Promise<VisaTs> = importVisaTs,
): Promise<Transport> {
  const visa = await load().catch((error: unknown) => {
    const reason = /Cannot find (package|module) .visa-ts/.test(messageOf(error))
      ? 'is not installed'
      : `cannot be loaded (${messageOf(error).split('\n')[0]})`;
    throw new InputError(
      `${resource.kind === 'usb' ? 'USB instruments need a VISA library from NI, Keysight or R&S, or' : 'Serial instruments need'} the package visa-ts, which ${reason}. Run "npm install --save-prod visa-ts" in Stirbench's folder, then start or package Stirbench again.`,
    );
  });
  signal.throwIfAborted();
  const manager = visa.createResourceManager();
  if (resource.kind === 'serial') {
    const options = { timeout: SERIAL_SLICE_MS, transport: { baudRate: resource.baudRate } };
    return overSerial(await valueOf(manager.openResource(`ASRL${resource.path}::INSTR`, options)));
  }
  const port = await valueOf(manager.openResource(usbName(resource), { timeout: USB_READ_MS }));
  // Not every instrument can be cleared. The session's identity check covers those that cannot.
  await port.clear();
  return overUsb(port);
}

function overSerial(port: Port): Transport {
  // A read that was given up still takes the next bytes, so the following read carries on with it.
  let reading: Result<Buffer> | null = null;
  return {
    isStream: true,
    async write(bytes) {
      await valueOf(port.writeRaw(bytes));
    },
    async read(signal) {
      for (;;) {
        const result = await unlessAborted((reading ??= port.readRaw()), signal);
        reading = null;
        if (result.ok) return { bytes: result.value, end: false };
        if (!/timeout/i.test(result.error.message)) throw result.error;
      }
    },
    close: () => closeSoon(port.close()),
  };
}

function overUsb(port: Port): Transport {
  let progress = new ReplyProgress();
  let isMidRead = false;
  return {
    isStream: false,
    async write(bytes) {
      await valueOf(port.writeRaw(bytes));
    },
    async read(signal) {
      isMidRead = true;
      const bytes = await unlessAborted(valueOf(port.readRaw()), signal);
      isMidRead = false;
      progress.add(bytes);
      const end = progress.isWhole;
      if (end) progress = new ReplyProgress();
      return { bytes, end };
    },
    async close() {
      if (isMidRead) await closeSoon(port.clear());
      await closeSoon(port.close());
    },
  };
}

/** A port that hangs must not keep the session from trying again. */
async function closeSoon(pending: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([pending, sleep(GOODBYE_MS, null, { signal: done.signal })]).finally(() => done.abort());
}
