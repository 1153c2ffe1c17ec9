import { z } from '../../base/validate';

/** A call's input is checked against its schema; its output comes from our own code and is only typed. */
export const returns =
  <Output>() =>
  <Shape extends z.ZodRawShape>(shape: Shape) => ({ input: z.strictObject(shape), output: undefined as Output });

/** Plans, benches and simulations are checked by their own readers, whose messages name the field at fault. */
export const document = z.unknown();
export const id = z.string().min(1).max(200);
export const name = z.string().trim().min(1, 'give it a name').max(200);
