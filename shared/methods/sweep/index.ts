import { diversityOrder } from '../../model/link';
import { defineMethod } from '../common/method';
import { throughputKind } from '../throughput';
import { benchSeconds, measuredThroughput } from '../throughput/measured';
import { forTwoStreams } from '../two-streams';
import { nextOfCurve, nextSweep } from './procedure';
import { SWEEP_SETTINGS } from './settings';

export const sweep = defineMethod({
  label: 'Sweep',
  settings: SWEEP_SETTINGS,
  needs: { path: 'air', stirring: 'turning' },
  twoStreams: forTwoStreams({ label: 'Sweep', settings: SWEEP_SETTINGS }, nextOfCurve),
  hasTarget: true,
  kind: throughputKind,
  next: nextSweep,
  read: (batches, setting) => measuredThroughput(batches, setting),
  seconds: (setting) => benchSeconds(setting, 45 + 75 / Math.sqrt(diversityOrder(setting.link))),
});
