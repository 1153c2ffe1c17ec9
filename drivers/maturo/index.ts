import type { StirrerModel } from '../roles/model';
import { terminatorOf } from '../roles/positioner';
import { Driver } from './driver';
import { settingsWith, type Settings } from './settings';
import { twin } from './twin';

/** Two makes that share their commands. */
export const maturo: StirrerModel<Settings>[] = [
  {
    role: 'stirrer',
    driver: 'maturo',
    label: 'Maturo NCD',
    settings: settingsWith('TCPIP0::host::200::SOCKET'),
    dialect: (config) => ({ identityQuery: '*IDN?', identity: /maturo|NCD/i, terminator: terminatorOf(config) }),
    // Its CP gives whole degrees, too coarse to see a slow axis move.
    create: (session, config) => new Driver(session, { ...config, stopCommand: 'ST', positionQuery: 'RP' }),
    twin,
  },
  {
    role: 'stirrer',
    driver: 'innco',
    label: 'Innco CO2000 or CO3000',
    settings: settingsWith('GPIB0::7::INSTR'),
    dialect: (config) => ({ identityQuery: '*IDN?', identity: /innco|CO ?[23]000/i, terminator: terminatorOf(config) }),
    // No source shows a stop command for it.
    create: (session, config) => new Driver(session, { ...config, stopCommand: null, positionQuery: 'CP' }),
  },
];
