import { field } from '../../shared/base/form';
import { z } from '../../shared/base/validate';
import { testerSettings } from '../../shared/bench/tester-configs';

const mnemonic = z.string().regex(/^[A-Z][A-Z\d]{1,9}$/, 'write capital letters and digits, such as RF1C');

export const settings = z.strictObject({
  // Just inside the range of RF COM, since the level is rounded after it is turned into RS EPRE.
  ...testerSettings({ lowestDbm: -129.9, highestDbm: -20.1 }),
  /** SUA1 or SUW1, by the hardware fitted. */
  signallingUnit: field(mnemonic.default('SUA1'), { label: 'Signalling unit', width: 7 }),
  firstConnector: field(mnemonic.default('RF1C'), { label: 'Connector 1', width: 7 }),
  secondConnector: field(mnemonic.default('RF3C'), { label: 'Connector 2', width: 7 }),
  /** How long the device may be silent before the tester releases the call. */
  releaseAfterS: field(z.int().min(1).max(50).default(5), { label: 'Release after', unit: 's' }),
  /** User-defined channels take any MCS but need option KS510. */
  scheduling: field(z.enum(['user-defined', 'rmc']).default('user-defined'), { label: 'Scheduling' }),
  /** The power of every subframe needs firmware 3.7.30. Before that, one is read at a time. */
  powerReading: field(z.enum(['trace', 'single']).default('trace'), { label: 'Power read as' }),
});

export type Settings = z.output<typeof settings>;
