import type { SentFile } from '../../shared/api';
import { MAX_FILE_BYTES } from '../../shared/file-request';

export function toSentFile(file: File): Promise<SentFile> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name} is over 100 MB, which is more than Stirbench reads.`);
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).replace(/^data:([^,]*,)?/, '') });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}
