import type { BatchPurpose } from '../../lte/batch';
import { readDwell } from '../common/dwell-estimate';
import { defineMethod } from '../common/method';
import { throughputKind } from '../throughput';
import { importedThroughput } from '../throughput/imported';
import { benchSeconds, dwellSeconds, measuredThroughput } from '../throughput/measured';
import type { DwellReader } from '../throughput/reading';
import { forTwoStreams } from '../two-streams';
import { DWELL_SUBFRAMES, isForGain, readFast } from './dwell';
import { nextFast } from './procedure';
import { FAST_SETTINGS } from './settings';

const DWELL: DwellReader = {
  read: readFast,
  tisDbm: (batches, model) =>
    readDwell(
      batches.filter((batch) => !isForGain(batch)),
      model,
      model.podAtTis,
    )?.levelDbm ?? null,
};

/** Before batches said what they were for, their length did. */
const purposeOfLength = (subframes: number): BatchPurpose =>
  subframes >= DWELL_SUBFRAMES.gain ? 'gain' : subframes === DWELL_SUBFRAMES.tis ? 'tis' : 'probe';

export const fast = defineMethod({
  label: 'Fast',
  settings: FAST_SETTINGS,
  needs: { path: 'air', stirring: 'turning' },
  twoStreams: forTwoStreams({ label: 'Fast', settings: FAST_SETTINGS }),
  hasTarget: true,
  kind: throughputKind,
  next: nextFast,
  read: (batches, setting) => measuredThroughput(batches, setting, DWELL),
  seconds: (setting) => benchSeconds(setting, setting.plan.fast.dwellAtGain ? 10 + dwellSeconds(setting) : 1),
  impliedPurpose: purposeOfLength,
  fromExport(curve, goals) {
    const samples = curve.samples.map((each) => ({
      ...each,
      purpose: each.purpose ?? purposeOfLength(each.subframes),
    }));
    return importedThroughput({ ...curve, samples }, goals, DWELL);
  },
});
