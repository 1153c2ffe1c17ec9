import { rmcThroughputMbps } from '../../shared/lte/transport-block';
import type { TesterModel } from '../roles/model';
import { Driver } from './driver';
import { settings, type Settings } from './settings';
import { Twin } from './twin';

/** With LTE signalling. */
export const cmw500: TesterModel<Settings> = {
  role: 'tester',
  driver: 'rs-cmw500',
  label: 'R&S CMW500',
  settings,
  dialect: () => ({ identityQuery: '*IDN?', identity: /CMW/i }),
  create: (session, config, onRefusal) => new Driver(session, config, onRefusal),
  traits: ({ scheduling }) => ({
    frameThroughputMbps: ({ mcs, bandwidthMhz }) =>
      scheduling === 'rmc' ? rmcThroughputMbps(mcs, bandwidthMhz) : null,
    hasLevelPerPort: true,
    oldTwoPortNotice:
      'This result may read 3 dB too good. It was measured by a version that drove both ports of the CMW at full power and counted the power of one. Measure it again.',
  }),
  twin: (chamber) => new Twin(chamber),
};
