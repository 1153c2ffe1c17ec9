import { setTimeout as sleep } from 'node:timers/promises';
import type { Resource } from '../../shared/bench/resource';
import type { Transport } from './transport';
import { loadVisaLibrary, type VisaBinding } from './visa-binding';

const TIMEOUT_ATTRIBUTE = 0x3fff001a;
const STATUS = { moreToRead: 0x3fff0006, timeout: 0xbfff0015 | 0 };

const CAUSES: Record<number, string> = {
  0xbfff0011: 'the VISA library knows no such interface or instrument',
  0xbfff0015: 'it did not respond in time',
  0xbfff005f: 'nothing listens at that GPIB address',
};

/** A call into the library cannot be interrupted, so on GPIB each is short, and is repeated for as long as it is wanted. */
const SLICE_MS = 300;
const USB_CLEAR_MS = 2000;
const GOODBYE_MS = 2000;
const READ_BYTES = 16_384;

function check(status: number, tolerated = 0): number {
  if (status >= 0 || status === tolerated) return status;
  const code = status >>> 0;
  throw new Error(
    `${CAUSES[code] ?? 'the VISA library reported a fault'} (VISA status 0x${code.toString(16).toUpperCase()})`,
  );
}

export function usbName({ vendorId, productId, serialNumber }: Extract<Resource, { kind: 'usb' }>): string {
  const ids = [vendorId, productId].map((id) => `0x${id.toString(16).padStart(4, '0')}`);
  return ['USB0', ...ids, serialNumber, 'INSTR'].filter(Boolean).join('::');
}

export async function openGpib(
  { board, address: { primary, secondary } }: Extract<Resource, { kind: 'gpib' }>,
  signal: AbortSignal,
): Promise<Transport> {
  const name = `GPIB${board}::${primary}${secondary === null ? '' : `::${secondary}`}::INSTR`;
  return openInLibrary(await loadVisaLibrary('GPIB'), name, signal);
}

export async function openInLibrary(visa: VisaBinding, name: string, openSignal: AbortSignal): Promise<Transport> {
  // A USB read that times out aborts its transfer, and the reply may go with it. So it gets its whole time at once.
  const isSliced = !name.startsWith('USB');
  const manager: [number] = [0];
  const opened: [number] = [0];
  const allow = async (timeoutMs: number) =>
    check(await visa.viSetAttribute(opened[0], TIMEOUT_ATTRIBUTE, Math.ceil(timeoutMs)));
  check(await visa.viOpenDefaultRM(manager));
  try {
    check(await visa.viOpen(manager[0], name, 0, 0, opened));
    await allow(isSliced ? SLICE_MS : USB_CLEAR_MS);
    // Not every USB instrument can be cleared. The session's identity check covers those that cannot.
    if (!isSliced) await visa.viClear(opened[0]);
    else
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
    const status = check(
      await (lastCall = visa[call](opened[0], bytes, bytes.length, count)),
      isSliced ? STATUS.timeout : 0,
    );
    return { status, countBytes: count[0] };
  }

  return {
    isStream: false,
    async write(bytes, signal, timeoutMs) {
      if (!isSliced) await allow(timeoutMs);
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
