import { field } from '../../base/form';
import { z } from '../../base/validate';
import { levelDbmSchema } from '../../model/cell';

const sweepSchema = z
  .strictObject({
    startDbm: field(levelDbmSchema.optional(), { label: 'From', unit: 'dBm', hint: 'auto' }),
    stopDbm: field(levelDbmSchema.optional(), { label: 'To', unit: 'dBm', hint: 'auto', width: 6 }),
    stepDb: field(z.number().min(0.1).max(5).optional(), { label: 'Step', unit: 'dB', hint: 'auto', width: 6 }),
  })
  .refine(
    ({ startDbm = Infinity, stopDbm = -Infinity }) => startDbm > stopDbm,
    'the sweep runs downwards, so it must start above the level where it stops',
  );

export const SWEEP_SETTINGS = { sweep: sweepSchema.default({}) };
export type SweepSettings = z.output<z.ZodObject<typeof SWEEP_SETTINGS>>;
