import { z } from '../../base/validate';
import { rayleighMarginDb, splitGain } from '../../model/diversity';
import { arrayGainDb } from '../../model/pod';
import { combinedDb, relativeDb } from '../common/analysis';
import type { ThroughputAnalysis } from './analysis';

export const GAIN_PERCENTS = [90, 95] as const;

const NO_GAIN = {
  diversityGain: null,
  diversityGainUncertaintyDb: null,
  netDiversityGainDb: null,
  netDiversityGainUncertaintyDb: null,
  gainOverMeasured: undefined,
};

/** The same analysis with its diversity gain read at this PoD (Hussain 2015, eqs. 13 and 14). */
export function withGainAt<Curve extends ThroughputAnalysis>(analysis: Curve, gainPod: number): Curve {
  const { tisDbm, rx, flatLevels } = analysis;
  const percent = Math.round(100 * gainPod);
  const levelDbm = analysis.levelsDbm[percent] ?? null;
  const levelUncertaintyDb = analysis.levelUncertaintiesDb[percent];
  if (tisDbm === null || levelDbm === null) return { ...analysis, gainPod, ...NO_GAIN };
  const totalDb = tisDbm + arrayGainDb(rx) + rayleighMarginDb(gainPod) - levelDbm;
  const uncertaintyDb = combinedDb(
    relativeDb(analysis, analysis.uncertaintyDb),
    relativeDb(analysis, levelUncertaintyDb),
  );
  const lossDb = analysis.selectivityLossDb ?? null;
  const flatDbm = flatLevels?.levelsDbm[percent] ?? null;
  return {
    ...analysis,
    gainPod,
    diversityGain: splitGain(totalDb, analysis, gainPod),
    diversityGainUncertaintyDb: uncertaintyDb,
    netDiversityGainDb: lossDb === null ? null : totalDb - lossDb,
    netDiversityGainUncertaintyDb: combinedDb(uncertaintyDb, analysis.selectivityLossUncertaintyDb),
    gainOverMeasured:
      flatDbm === null
        ? undefined
        : {
            valueDb: flatDbm - levelDbm,
            uncertaintyDb: combinedDb(flatLevels?.levelUncertaintiesDb[percent], levelUncertaintyDb),
          },
  };
}

export const gainPercentSchema = z
  .literal(GAIN_PERCENTS, { error: 'diversity gain is read at 90 or 95 %' })
  .default(90);
