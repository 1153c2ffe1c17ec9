import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const made = [];

/** Its name has a space and an accent, as a user's may. */
export function temporaryFolder(prefix = 'stirbench é-') {
  made.push(mkdtempSync(join(tmpdir(), prefix)));
  return made.at(-1);
}

export function removeTemporaryFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export function temporaryFile(name, content) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content));
  return path;
}
