/** On Windows, a console that is closed sends SIGHUP, and Ctrl-Break sends SIGBREAK. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** Calls `stop` in place of dying on Ctrl-C. Gives the function that undoes that. */
export function onStopSignal(stop: () => void): () => void {
  // The library under electron-store hooks these to end the process at once, which would leave RF on.
  for (const signal of STOP_SIGNALS) process.removeAllListeners(signal).on(signal, stop);
  // A write past a limit on file size should fail like any other, not end the process.
  if (process.platform !== 'win32') process.removeAllListeners('SIGXFSZ').on('SIGXFSZ', () => {});
  return () => STOP_SIGNALS.forEach((signal) => process.off(signal, stop));
}

export const untilStopSignal = (): Promise<void> => new Promise((resolve) => onStopSignal(resolve));
