import { formatDb } from '../../base/format';
import { needReadings } from '../../formats/curves/read-curve';
import { pointsOf } from '../common/curve';
import { levelFigures } from '../common/figures';
import { defineMethod, maximumMbpsOf, type Kind } from '../common/method';
import { storedFigure } from '../common/stored';
import { importedPoints } from '../throughput/imported-points';
import { conductedPlot } from './plots';
import { nextConducted } from './procedure';
import { analyseConducted, type ConductedAnalysis } from './reading';

const kind: Kind<ConductedAnalysis> = {
  name: 'conducted',
  fileLabel: 'A conducted curve',
  mainLabel: 'Sensitivity',
  mainLevelDbm: ({ levelsDbm }) => levelsDbm[50] ?? null,
  criteria: [],
  hasModel: false,
  comparedPercents: [50, 90, 95, 99],
  ownFigures: (analysis) => [...levelFigures(analysis), ['Transition, 1 to 99 %', formatDb(analysis.transitionDb)]],
  views: (analysis, scale) => [['Curve', () => conductedPlot(analysis, scale)]],
  fromFile(curve, goals) {
    needReadings(curve);
    const { points, batches, maxThroughputMbps } = importedPoints(curve, null, goals.maxThroughputMbps);
    return analyseConducted(points, batches, maxThroughputMbps);
  },
  stored: { transitionDb: storedFigure },
};

export const conducted = defineMethod({
  label: 'Conducted',
  settings: {},
  needs: { path: 'cable', stirring: 'none' },
  hasTarget: false,
  kind,
  next: nextConducted,
  read: (batches, setting) => analyseConducted(pointsOf(batches), batches, maximumMbpsOf(setting)),
  seconds: () => 50,
});
