import { writeFile } from 'atomically';
import { messageOf, StorageError } from '../../shared/errors';

/** Replaces a file only once its new content is safely on disk, so a failure leaves the older file whole. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await writeFile(path, content, { timeout: 2000 });
  } catch (error) {
    throw new StorageError(`${path} cannot be written (${messageOf(error)}). Any older file there is unchanged.`);
  }
}
