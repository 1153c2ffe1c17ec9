import type { SwitchModel } from '../roles/model';
import { Driver } from './driver';
import { settings, type Settings } from './settings';
import { twin } from './twin';

export const miniCircuits: SwitchModel<Settings> = {
  role: 'antennaSwitch',
  driver: 'minicircuits-spdt',
  label: 'Mini-Circuits RC-SPDT',
  settings,
  dialect: () => ({ identityQuery: 'MN?', identity: /MN=|RC-|SPDT/i }),
  create: (session, config) => new Driver(session, config),
  twin,
  twinSettings: [{ antennas: ['00', '10', '11'] }],
};
