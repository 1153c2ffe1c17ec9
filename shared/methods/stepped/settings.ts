import { field } from '../../base/form';
import { z } from '../../base/validate';
import { blerSchema } from '../../model/cell';

const steppedSchema = z.strictObject({
  positions: field(z.int().min(5).max(20_000).default(800), { label: 'Positions' }),
  bler: field(blerSchema, { label: 'BLER', unit: '%', kind: 'percent', term: 'BLER' }),
});

export const STEPPED_SETTINGS = { stepped: steppedSchema.prefault({}) };
export type SteppedSettings = z.output<z.ZodObject<typeof STEPPED_SETTINGS>>;
