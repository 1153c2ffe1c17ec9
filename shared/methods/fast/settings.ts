import { field } from '../../base/form';
import { z } from '../../base/validate';

const dwellAtGain = field(z.boolean().default(false), {
  label: 'Fast finds',
  kind: [
    [false, 'TIS'],
    [true, 'TIS and gain'],
  ],
});

/** `dwellAtGain` also finds the level that diversity gain is read from. */
export const FAST_SETTINGS = { fast: z.strictObject({ dwellAtGain }).prefault({}) };
export type FastSettings = z.output<z.ZodObject<typeof FAST_SETTINGS>>;
