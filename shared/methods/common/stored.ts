import { z } from '../../base/validate';

// The parts that stored figures are checked with.

// JSON writes a figure that is not finite as null.
export const storedFigure = z.number().min(-1000).max(1000).nullable();
export const storedHalfWidth = z.number().min(0).nullable();
export const storedRatio = z.number().min(0).max(1);
export const storedCount = z.int().min(0);
export const storedAntennas = z.int().min(1).max(2);
export const byPercent = <Value extends z.ZodType>(value: Value) => z.record(z.string().regex(/^\d+$/), value);
export const storedLevels = { levelsDbm: byPercent(storedFigure), levelUncertaintiesDb: byPercent(storedHalfWidth) };
