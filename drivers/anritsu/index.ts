import type { TesterModel } from '../roles/model';
import { Driver } from './driver';
import { frameThroughputMbps } from './frame';
import { settings, type Settings } from './settings';
import { Twin } from './twin';

/** Each with the LTE option. */
export const anritsu = [
  { name: 'MT8820C', driver: 'anritsu-mt8820c', selectsTestPorts: false, refusesLevelOutOfRange: false },
  { name: 'MT8821C', driver: 'anritsu-mt8821c', selectsTestPorts: true, refusesLevelOutOfRange: true },
].map(({ driver, selectsTestPorts, ...model }): TesterModel<Settings> => ({
  role: 'tester',
  driver,
  label: `Anritsu ${model.name}`,
  settings,
  dialect: () => ({ identityQuery: '*IDN?', identity: /^(?=.*[a-z]{2}).*882[01]/i }),
  create: (session, config, onRefusal) => new Driver(session, { ...config, selectsTestPorts }, onRefusal),
  traits: (config) => ({ frameThroughputMbps: (cell) => frameThroughputMbps(config, cell) }),
  twin: (chamber) => new Twin(chamber, model),
}));
