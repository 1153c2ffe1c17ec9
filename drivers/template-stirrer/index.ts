import type { StirrerModel } from '../roles/model';
import { dialectOf, Driver } from './driver';
import { settings, type Settings } from './settings';

export const templateStirrer: StirrerModel<Settings> = {
  role: 'stirrer',
  driver: 'template',
  label: 'My own commands',
  settings,
  dialect: dialectOf,
  create: (session, config) => new Driver(session, config),
};
