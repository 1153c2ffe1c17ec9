import { MAX_FILE_BYTES } from './file-limit';
import { z } from './validate';

export { MAX_FILE_BYTES };

/** Files travel as their bytes, never as a path, so that no call can name a file on the host. */
export const fileSchema = z.strictObject({
  name: z.string().max(260),
  base64: z.string().max(Math.ceil(MAX_FILE_BYTES / 3) * 4, 'the file is over 100 MB'),
});

export type SentFile = z.infer<typeof fileSchema>;
