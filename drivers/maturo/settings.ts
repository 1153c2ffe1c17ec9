import { field } from '../../shared/base/form';
import { z } from '../../shared/base/validate';
import { stirrerSettings } from '../../shared/bench/instrument-configs';

export const settingsWith = (example: string) =>
  z.strictObject({
    ...stirrerSettings({ example, acknowledges: false }),
    axis: field(
      z
        .string()
        .regex(/^[A-Z]{0,2}\d{1,2}$/, 'write the axis as the controller numbers it, such as 1 or DS1')
        .default('1'),
      { label: 'Axis', width: 5 },
    ),
    /** After each command that gets no answer, since one that follows too soon may be lost. */
    pauseMs: field(z.int().min(0).max(2000).default(100), { label: 'Pause after a command', unit: 'ms' }),
    /** Off, the axis is taken to reach all of 0 to 360°. The queries for its limits are known only from a simulator. */
    readsLimits: field(z.boolean().default(true), { label: 'Ask for its limits' }),
  });

export type Settings = z.output<ReturnType<typeof settingsWith>>;

/** With what sets the makes apart. */
export type Config = Settings & { stopCommand: string | null; positionQuery: string };
