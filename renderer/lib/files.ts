import type { SentFile } from '../../shared/api/api';
import { MAX_FILE_BYTES } from '../../shared/base/sent-file';
import { app } from './app.svelte';
import { save } from './workstation';

export function toSentFile(file: File): Promise<SentFile> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name} is over 100 MB, which is more than Stirbench reads.`);
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).replace(/^data:([^,]*,)?/, '') });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

/** Makes a file, lets the user keep it, and says so. */
export async function offer(make: () => Promise<(SentFile & { warnings?: string[] }) | File> | File): Promise<void> {
  await app.attempt(async () => {
    const made = await make();
    const { warnings = [], ...file } = made instanceof File ? { ...(await toSentFile(made)), warnings: [] } : made;
    if (await save(file))
      app.toast = {
        tone: warnings.length > 0 ? 'warn' : 'good',
        message: [`Saved ${file.name}.`, ...warnings].join(' '),
      };
  });
}
