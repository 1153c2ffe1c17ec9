import { nameSchema, z } from '../../base/validate';

/** Left empty, the customer and the order are those of the lot. */
export const reportChoicesSchema = z.strictObject({
  customer: nameSchema.default(''),
  order: nameSchema.default(''),
  /** Each result's own curve and figures. */
  curves: z.boolean().default(false),
  /** The operator's log. */
  log: z.boolean().default(false),
});
export type ReportChoices = z.output<typeof reportChoicesSchema>;
