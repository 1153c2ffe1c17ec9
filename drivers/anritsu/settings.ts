import { field } from '../../shared/base/form';
import { z } from '../../shared/base/validate';
import { testerSettings } from '../../shared/bench/tester-configs';

export const settings = z.strictObject({
  ...testerSettings({ example: 'TCPIP0::host::56001::SOCKET', lowestDbm: -130, highestDbm: -10 }),
  /** That OLVL is total power is inferred, so the level can be given as RS EPRE instead. */
  levelAs: field(z.enum(['total', 'epre']).default('total'), { label: 'Level sent as' }),
  /** Which subframes carry a block: as in a reference channel, or all ten. */
  subframes: field(z.enum(['rmc', 'all']).default('rmc'), { label: 'Subframes' }),
  /** Left out, 3GPP's for the bandwidth. */
  controlSymbols: field(z.int().min(1).max(4).optional(), { label: 'CFI', hint: 'auto' }),
  /** Left out, the connector that a preset leaves. */
  connector: field(z.enum(['MAIN', 'AUX']).optional(), { label: 'Connector' }),
});

export type Settings = z.output<typeof settings>;

/** With what sets the models apart. */
export type Config = Settings & { selectsTestPorts: boolean };
