import { z } from 'zod';
import { InputError } from './errors';
import { refusalText } from './field-faults';
import { wordsFor } from './schema-words';

// The page's content security policy forbids the code generation that zod would otherwise try.
z.config({ jitless: true, customError: wordsFor });

export { z };

/** Checks a value against its schema. The error names each field at fault. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, what: string): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues
    .slice(0, 5)
    .map(({ path, message }) => ({ path: z.core.toDotPath(path), message }));
  throw new InputError(refusalText(what, faults));
}

export const nameSchema = z.string().trim().max(200);
