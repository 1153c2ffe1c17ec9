import { field } from '../../shared/base/form';
import { z } from '../../shared/base/validate';
import { stirrerSettings } from '../../shared/bench/instrument-configs';

/** `scan` sweeps between the axis's limits. So does `rotate`, on an axis that says it cannot turn endlessly. */
const motion = field(z.enum(['rotate', 'scan']).default('rotate'), { label: 'Motion' });

/** For a controller that has an address of its own for each axis. */
export const plainSettings = z.strictObject({
  ...stirrerSettings({ example: 'GPIB0::8::INSTR', acknowledges: false }),
  motion,
});

export const slottedSettings = z.strictObject({
  ...stirrerSettings({ example: 'TCPIP0::host::inst0::INSTR', acknowledges: true }),
  motion,
  /** As the controller wants them before each command. */
  address: field(
    z
      .string()
      .regex(/^\d{1,2}[A-Z]:?$/, 'write slot and device, such as 5B or 5B:')
      .default('1A'),
    { label: 'Slot and device', width: 6 },
  ),
});

export type Settings = z.output<typeof plainSettings> & { address?: string };
