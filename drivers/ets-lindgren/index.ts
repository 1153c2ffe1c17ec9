import type { StirrerModel } from '../roles/model';
import { dialectOf, Driver } from './driver';
import { plainSettings, slottedSettings, type Settings } from './settings';
import { twin, TWIN_AXES } from './twin';

const common: Pick<StirrerModel<Settings>, 'role' | 'dialect' | 'create'> = {
  role: 'stirrer',
  dialect: dialectOf,
  create: (session, config) => new Driver(session, config),
};

export const etsLindgren: StirrerModel<Settings>[] = [
  // With an EMControl card.
  {
    ...common,
    driver: 'ets-emcenter',
    label: 'ETS-Lindgren EMCenter',
    settings: slottedSettings,
    twin,
    twinSettings: TWIN_AXES,
  },
  { ...common, driver: 'ets-2090', label: 'ETS-Lindgren 2090', settings: plainSettings },
];
