import { dataFolderOf } from '../workstation/host/data-folder';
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
