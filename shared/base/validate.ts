import { z } from 'zod';
import { InputError } from './errors';

// The page's content security policy forbids the code generation that zod would otherwise try.
z.config({ jitless: true });

export { z };

const missingField = (issue: { input?: unknown }) => (issue.input === undefined ? 'is missing' : undefined);

/** Checks a value against its schema. The error names each field at fault. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, what: string): z.output<Schema> {
  const parsed = schema.safeParse(value, { error: missingField });
  if (parsed.success) return parsed.data;
  const causes = parsed.error.issues
    .slice(0, 5)
    .map(({ path, message }) => (path.length > 0 ? `${z.core.toDotPath(path)}: ${message}` : message));
  throw new InputError(`The ${what} is not valid. ${causes.join('; ').replace(/\.$/, '')}.`);
}

export const nameSchema = z.string().trim().max(200);
