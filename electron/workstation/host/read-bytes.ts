import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../../../shared/base/errors';
import { MAX_FILE_BYTES } from '../../../shared/base/sent-file';

const FILE_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error('it is over 100 MB');
    return readFileSync(path);
  } catch (error) {
    throw new InputError(
      `${path} cannot be read: ${FILE_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
    );
  }
}
