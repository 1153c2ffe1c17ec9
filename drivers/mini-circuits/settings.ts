import { field } from '../../shared/base/form';
import { z } from '../../shared/base/validate';
import { connectionSettings } from '../../shared/bench/instrument-configs';

const positions = z.string().regex(/^[01]{1,8}$/, 'write a 0 or 1 for each switch, such as 10');

export const settings = z.strictObject({
  ...connectionSettings('TCPIP0::host::23::SOCKET'),
  /** For each fixed antenna, the positions of the switches that select it. */
  antennas: field(z.array(positions).min(1).max(8), { label: 'Switches A, B, … for each antenna', hint: '00 10 11' }),
});

export type Settings = z.output<typeof settings>;
