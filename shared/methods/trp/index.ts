import type { Figure } from '../../base/figure';
import { formatDbm } from '../../base/format';
import type { View } from '../../base/plot';
import { z } from '../../base/validate';
import { BLOCK_WIDTH_MHZ, powerUplinkFor } from '../../lte/uplink';
import { combinedDb, type Analysis } from '../common/analysis';
import { defineMethod, type Kind } from '../common/method';
import { storedFigure } from '../common/stored';
import { importedTrp } from './imported';
import { distributionPlot, powerTracePlot } from './plots';
import { STORED_POWER, uplinkFigures } from './power';
import { nextTrp } from './procedure';
import { analyseTrp, type TrpAnalysis } from './reading';
import { POWER_SETTINGS } from './settings';

/** For the forecast: 800 independent samples give ±0.3 dB in flat fading, and each lasts about 50 ms. */
const SECONDS_AT_ONE_DB = 4.2;

export const trpKind: Kind<TrpAnalysis> = {
  name: 'trp',
  fileLabel: 'Received power samples',
  mainLabel: 'TRP',
  mainLevelDbm: ({ trpDbm }) => trpDbm,
  criteria: [
    {
      key: 'minTrpDbm',
      label: 'TRP',
      figure: ({ trpDbm, uncertaintyDb }) => ({ levelDbm: trpDbm, uncertaintyDb, bler: null }),
    },
  ],
  hasModel: false,
  comparedPercents: [],
  ownFigures: (analysis) => [
    ...(analysis.conductedPowerDbm === undefined
      ? []
      : [['Conducted power', formatDbm(analysis.conductedPowerDbm)] satisfies Figure]),
    ...uplinkFigures(analysis),
  ],
  relate(own, others) {
    const byCable = others.findLast((other) => 'powerDbm' in other) as (Analysis & { powerDbm: number }) | undefined;
    if (!byCable || own.trpDbm === null) return own;
    return {
      ...own,
      conductedPowerDbm: byCable.powerDbm,
      efficiencyDb: own.trpDbm - byCable.powerDbm,
      efficiencyUncertaintyDb: combinedDb(own.uncertaintyDb, byCable.uncertaintyDb),
    };
  },
  views: (analysis) => [
    ['Distribution', () => distributionPlot(analysis)],
    // A file's samples have no times.
    ...(analysis.samples > 0 && analysis.powerTrace.length === 0
      ? []
      : [['Time', () => powerTracePlot(analysis, 'TRP', analysis.trpDbm)] satisfies View]),
  ],
  fromPowerFile: importedTrp,
  stored: {
    ...STORED_POWER,
    trpDbm: storedFigure,
    distribution: STORED_POWER.powerTrace,
    profile: z.object({ delaySpreadNs: z.number().positive(), widthMhz: z.number().positive().max(100) }).optional(),
  },
};

export const trp = defineMethod({
  label: 'TRP',
  settings: POWER_SETTINGS,
  needs: { path: 'air', stirring: 'turning' },
  uplink: (plan, { bandwidthMhz }) => powerUplinkFor(bandwidthMhz, plan.uplink),
  hasTarget: true,
  kind: trpKind,
  next: nextTrp,
  read: (batches, { conditions: { delaySpreadNs, independentPositions, uplink } }) =>
    analyseTrp({
      stretchesDbm: batches.map(({ powersDbm = [] }) => powersDbm),
      seconds: batches.map(({ subframes }) => subframes / 1000),
      independentPositions,
      profile: delaySpreadNs ? { delaySpreadNs, widthMhz: BLOCK_WIDTH_MHZ * uplink!.blocks } : undefined,
    }),
  seconds: ({ plan }) => Math.min(plan.maxSecondsPerStep, 5 + SECONDS_AT_ONE_DB / plan.targetUncertaintyDb ** 2),
});
