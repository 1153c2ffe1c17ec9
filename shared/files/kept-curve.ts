import { fileSchema } from '../base/sent-file';
import { nameSchema, validate, z } from '../base/validate';
import { bandSchema } from '../model/cell';
import { fileSettingsSchema } from './file-request';

const MAX_BASE64_LENGTH = 14_000_000;

/** What a file does not say about itself. */
export const curveLabelSchema = z.strictObject({
  device: nameSchema.min(1, 'the device needs a name'),
  serial: nameSchema.default(''),
  firmware: nameSchema.default(''),
  band: bandSchema.optional(),
  date: z.iso.date('write a date as 2026-03-01').optional(),
});
export type CurveLabel = z.output<typeof curveLabelSchema>;

/** An imported file, kept for comparisons. Its own bytes are the record, as counts are of a measurement. */
const keptCurveSchema = z.strictObject({
  label: curveLabelSchema,
  settings: fileSettingsSchema,
  simulated: z.boolean(),
  file: fileSchema.refine(({ base64 }) => base64.length <= MAX_BASE64_LENGTH, 'a file over 10 MB cannot be kept'),
});
export type KeptCurve = z.output<typeof keptCurveSchema>;

export const parseKeptCurve = (value: unknown): KeptCurve => validate(keptCurveSchema, value, 'curve');
