import { nameSchema, z } from '../../base/validate';

export const PAPERS = ['A4', 'Letter'] as const;
const MAX_LOGO_BYTES = 500_000;

export const letterheadSchema = z.strictObject({
  labName: nameSchema.default(''),
  /** A PNG or JPEG. */
  logoBase64: z
    .string()
    .max(Math.ceil(MAX_LOGO_BYTES / 3) * 4, 'the logo is over 500 kB')
    .regex(/^(iVBORw0KGg|\/9j\/)/, 'the logo must be a PNG or JPEG file')
    .nullable()
    .default(null),
  paper: z.enum(PAPERS).default('A4'),
});
export type Letterhead = z.output<typeof letterheadSchema>;
