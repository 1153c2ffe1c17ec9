import { setTimeout as sleep } from 'node:timers/promises';

const LONGEST_PAUSE_MS = 100;

/**
 * Asks until the answer is yes, and says whether it came in time.
 * The pause grows with the wait, so a quick answer is not held up and a slow instrument is not flooded.
 */
export async function pollUntil(
  isDone: () => Promise<boolean>,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<boolean> {
  const startMs = performance.now();
  for (;;) {
    signal.throwIfAborted();
    if (await isDone()) return true;
    const waitedMs = performance.now() - startMs;
    if (waitedMs > timeoutMs) return false;
    if (waitedMs > 20) await sleep(Math.min(LONGEST_PAUSE_MS, waitedMs / 10));
  }
}
