import { setTimeout as sleep } from 'node:timers/promises';
import type { Resource } from '../../shared/resource';
import type { Transport } from './transport';
import { loadVisaLibrary } from './visa-binding';

const TIMEOUT_ATTRIBUTE = 0x3fff001a;
const STATUS = { moreToRead: 0x3fff0006, timeout: 0xbfff0015 | 0 };

const CAUSES: Record<number, string> = {
  0xbfff0011: 'the VISA library knows no such interface or instrument',
  0xbfff0015: 'it did not respond in time',
  0xbfff005f: 'nothing listens at that GPIB address',
};

/** A call into the library cannot be interrupted, so each is short, and is repeated for as long as it is wanted. */
const SLICE_MS = 300;
const GOODBYE_MS = 2000;
const READ_BYTES = 16_384;

function check(status: number, tolerated = 0): number {
  if (status >= 0 || status === tolerated) return status;
  const code = status >>> 0;
  throw new Error(
    `${CAUSES[code] ?? 'the VISA library reported a fault'} (VISA status 0x${code.toString(16).toUpperCase()})`,
  );
}

export async function openGpib(
  { board, address: { primary, secondary } }: Extract<Resource, { kind: 'gpib' }>,
  openSignal: AbortSignal,
): Promise<Transport> {
  const visa = await loadVisaLibrary();
  const manager: [number] = [0];
  const opened: [number] = [0];
  check(await visa.viOpenDefaultRM(manager));
  try {
    const name = `GPIB${board}::${primary}${secondary === null ? '' : `::${secondary}`}::INSTR`;
    check(await visa.viOpen(manager[0], name, 0, 0, opened));
    check(await visa.viSetAttribute(opened[0], TIMEOUT_ATTRIBUTE, SLICE_MS));
    do openSignal.throwIfAborted();
    while (check(await visa.viClear(opened[0]), STATUS.timeout) === STATUS.timeout);
  } catch (error) {
    await visa.viClose(manager[0]);
    throw error;
  }

  let lastCall: Promise<unknown> = Promise.resolve();
  let closed: Promise<unknown> | undefined;
  async function transfer(call: 'viRead' | 'viWrite', bytes: Buffer, signal: AbortSignal) {
    signal.throwIfAborted();
    const count: [number] = [0];
    const status = check(await (lastCall = visa[call](opened[0], bytes, bytes.length, count)), STATUS.timeout);
    return { status, countBytes: count[0] };
  }

  return {
    isStream: false,
    async write(bytes, signal) {
      for (let left = bytes; left.length > 0;)
        left = left.subarray((await transfer('viWrite', left, signal)).countBytes);
    },
    async read(signal) {
      const buffer = Buffer.alloc(READ_BYTES);
      for (;;) {
        const { status, countBytes } = await transfer('viRead', buffer, signal);
        const end = status !== STATUS.timeout && status !== STATUS.moreToRead;
        if (end || countBytes > 0) return { bytes: buffer.subarray(0, countBytes), end };
      }
    },
    async close() {
      // Closing the manager closes its session. That waits for a call in progress, but a library that hangs is left.
      closed ??= lastCall.catch(() => {}).then(() => visa.viClose(manager[0]));
      await Promise.race([closed, sleep(GOODBYE_MS, null, { ref: false })]);
    },
  };
}
