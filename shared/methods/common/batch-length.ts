import type { Setting } from './procedure';

/** Counting then takes three quarters of the time. */
const SUBFRAMES_PER_OVERHEAD_MS = 3.2;

/** The live curve moves once a batch. Only a tester that is slower still gets longer ones, to count for most of the time. */
const LIVELY_SUBFRAMES = 1000;
const LONGEST_SUBFRAMES = 3000;

/** At least `usual`, and longer where the tester needs much time between counts, but then not past `mostUseful`. */
export function batchSubframes(usual: number, { overheadMs }: Setting, mostUseful = Infinity): number {
  const wanted = Math.min(
    SUBFRAMES_PER_OVERHEAD_MS * overheadMs,
    Math.max(LIVELY_SUBFRAMES, 1.4 * overheadMs),
    LONGEST_SUBFRAMES,
    mostUseful,
  );
  return Math.max(usual, 100 * Math.round(wanted / 100));
}
