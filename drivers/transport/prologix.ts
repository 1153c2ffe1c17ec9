import type { Resource } from '../../shared/bench/resource';
import { PrologixAdapter } from './prologix-adapter';
import { ReplyProgress } from './reply-progress';
import type { Transport } from './transport';

export const PROLOGIX_ESCAPE = '\x1b';

/** The adapter would take these for the end of the line or for a command of its own. */
const RESERVED = new RegExp(`[\r\n+${PROLOGIX_ESCAPE}]`, 'g');

const FIRST_SECONDARY_ADDRESS = 96;

export async function openPrologix(
  { host, port, address: { primary, secondary } }: Extract<Resource, { kind: 'prologix' }>,
  openSignal: AbortSignal,
): Promise<Transport> {
  const address = secondary === null ? `${primary}` : `${primary} ${FIRST_SECONDARY_ADDRESS + secondary}`;
  const { adapter, release } = PrologixAdapter.share(host, port);
  openSignal.addEventListener('abort', release);
  try {
    await adapter.send(address, '++clr', openSignal);
  } catch (error) {
    release();
    throw error;
  } finally {
    openSignal.removeEventListener('abort', release);
  }
  return {
    isStream: false,
    write: (bytes, signal) =>
      adapter.send(address, bytes.toString('latin1').replace(RESERVED, `${PROLOGIX_ESCAPE}$&`), signal),
    async read(signal) {
      // The adapter waits 3 s at most, so a slow reply is asked for again. Other instruments get their turn between.
      const progress = new ReplyProgress();
      const parts: Buffer[] = [];
      while (!progress.isWhole) parts.push(await adapter.listen(address, progress, signal));
      return { bytes: Buffer.concat(parts), end: true };
    },
    close: async () => release(),
  };
}
