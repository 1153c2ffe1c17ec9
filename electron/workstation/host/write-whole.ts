import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf, StorageError } from '../../../shared/base/errors';

/**
 * Replaces a file only once its new content is safely on disk, so a failure leaves the older file whole.
 * Not by a library: those for this job hook the signals that a run needs for switching RF off.
 */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(partial, 'w');
    await file
      .writeFile(content)
      .then(() => file.sync())
      .finally(() => file.close());
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw new StorageError(`${path} cannot be written (${messageOf(error)}). Any older file there is unchanged.`);
  }
}
