import { dataFolderOf } from '../workstation/data-folder';
import { Services } from '../workstation/services';
import type { CommonOptions } from './arguments';

/** Lends a command the store, the runs and the workers, and closes them after it. */
export async function withServices(
  options: CommonOptions,
  work: (services: Services) => void | Promise<void>,
): Promise<void> {
  const services = new Services({ dataFolder: dataFolderOf(options.data), codeFolder: __dirname });
  try {
    await work(services);
  } finally {
    await services.close();
  }
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Calls `stop` in place of dying on Ctrl-C. Gives the function that undoes that. */
export function onStopSignal(stop: () => void): () => void {
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return () => STOP_SIGNALS.forEach((signal) => process.off(signal, stop));
}

export const untilStopSignal = (): Promise<void> => new Promise((resolve) => onStopSignal(resolve));
