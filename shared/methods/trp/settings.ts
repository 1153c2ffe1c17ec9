import { field } from '../../base/form';
import { z } from '../../base/validate';
import { isUplinkSize } from '../../lte/uplink';

const blocksSchema = z
  .int()
  .min(1)
  .max(100)
  .refine(
    isUplinkSize,
    'an uplink has 1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20, 24, 25 … blocks: a product of twos, threes and fives',
  );

const uplinkSchema = z.strictObject({
  blocks: field(blocksSchema.optional(), { label: 'Uplink blocks', hint: 'auto' }),
  start: field(z.int().min(0).max(99).optional(), { label: 'First block', hint: 'centred', width: 9 }),
});

/** The resource blocks that the device sends on. Its power depends on them. */
export const POWER_SETTINGS = { uplink: uplinkSchema.prefault({}) };
export type PowerSettings = z.output<z.ZodObject<typeof POWER_SETTINGS>>;
