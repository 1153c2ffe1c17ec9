import { formatPercent, NO_VALUE } from '../../base/format';
import { z } from '../../base/validate';
import { linkText, nfdSchema } from '../../model/link';
import { levelFigures } from '../common/figures';
import { tisCriterion, type Kind } from '../common/method';
import { byPercent, storedAntennas, storedFigure, storedHalfWidth, storedLevels, storedRatio } from '../common/stored';
import type { ThroughputAnalysis } from './analysis';
import { modelFigures, paperFigures } from './figures';
import { importedThroughput } from './imported';
import { throughputViews } from './plots';

/** A curve of throughput against level in a stirred field, or a part of one. */
export const throughputKind: Kind<ThroughputAnalysis> = {
  name: 'throughput',
  fileLabel: 'A throughput curve',
  mainLabel: 'TIS',
  mainLevelDbm: ({ tisDbm }) => tisDbm,
  // A throughput curve reads the middle of the receiver's edge.
  criteria: [tisCriterion(() => 0.5)],
  hasModel: true,
  comparedPercents: [70, 90, 95],
  setUpFigures: (analysis) => [
    ['Set-up', linkText(analysis)],
    ['PoD(1)', formatPercent(analysis.podAtTis)],
    ...paperFigures(analysis),
  ],
  ownFigures: (analysis) => levelFigures(analysis).filter(([, text]) => !analysis.isDwell || text !== NO_VALUE),
  fitFigures: modelFigures,
  views: throughputViews,
  fromFile: (curve, goals) => importedThroughput(curve, goals),
  stored: {
    tx: storedAntennas,
    rx: storedAntennas,
    nfd: nfdSchema,
    profile: z.object({ delaySpreadNs: z.number().positive(), widthMhz: z.number().positive().max(100) }).optional(),
    isDwell: z.boolean(),
    isStill: z.boolean(),
    podAtTis: storedRatio,
    paperReading: z.looseObject({ podAtTis: storedRatio, tisDbm: storedFigure }).optional(),
    bler: storedRatio.optional(),
    gainPod: storedRatio,
    diversityGain: z
      .looseObject({ totalDb: storedFigure, arrayDb: storedFigure, mimoDb: storedFigure, frequencyDb: storedFigure })
      .nullable(),
    diversityGainUncertaintyDb: storedHalfWidth,
    gainOverMeasured: z.object({ valueDb: storedFigure, uncertaintyDb: storedHalfWidth }).optional(),
    flatLevels: z.looseObject(storedLevels).optional(),
    modelDifference: z
      .looseObject({ differencesDb: byPercent(storedFigure), meanDb: storedFigure, spreadDb: storedHalfWidth })
      .nullable(),
    fit: z
      .looseObject({
        tisDbm: z.number(),
        uncertaintyDb: storedHalfWidth,
        effectiveOrder: z.number(),
        orderRange: z.tuple([z.number(), z.number()]),
        rmsResidual: storedHalfWidth,
        reducedChiSquare: storedHalfWidth,
        levelsDbm: byPercent(z.number().nullable()),
      })
      .nullable(),
  },
};
