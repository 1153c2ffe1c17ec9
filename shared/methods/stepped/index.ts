import { formatPercent } from '../../base/format';
import { z } from '../../base/validate';
import { groupBy } from '../../math/stats';
import { pointsOf } from '../common/curve';
import { defineMethod, maximumMbpsOf, tisCriterion, type Kind } from '../common/method';
import { storedAntennas, storedCount, storedFigure, storedRatio } from '../common/stored';
import { importedStepped } from './imported';
import { edgesPlot, steppedPlot } from './plots';
import { nextStepped } from './procedure';
import { analyseStepped, positionThreshold, type SteppedAnalysis } from './reading';
import { STEPPED_SETTINGS } from './settings';

const SECONDS_PER_POSITION = 1.35;

const kind: Kind<SteppedAnalysis> = {
  name: 'stepped',
  fileLabel: 'Stepped thresholds',
  mainLabel: 'TIS',
  mainLevelDbm: ({ tisDbm }) => tisDbm,
  criteria: [tisCriterion(({ bler }) => bler)],
  hasModel: true,
  ownBler: ({ bler }) => bler,
  comparedPercents: [],
  ownFigures: ({ positions, tooDeep, bler }) => [
    ['Positions', String(positions)],
    ['Too deeply faded', String(tooDeep)],
    ['Threshold at BLER', formatPercent(bler)],
  ],
  views: (analysis) => [
    ['Positions', () => steppedPlot(analysis)],
    ['Edges', () => edgesPlot(analysis)],
  ],
  byPosition: true,
  fromFile: importedStepped,
  stored: {
    rx: storedAntennas.nullable(),
    bler: storedRatio,
    positions: storedCount,
    tooDeep: storedCount,
    edges: z.array(z.object({ position: storedCount, thresholdDbm: storedFigure, runningTisDbm: storedFigure })),
  },
};

export const stepped = defineMethod({
  label: 'Stepped',
  settings: STEPPED_SETTINGS,
  needs: { path: 'air', stirring: 'stepped' },
  twoStreams: null,
  hasTarget: false,
  kind,
  ownBler: (plan) => plan.stepped.bler,
  next: nextStepped,
  read(batches, setting, hasEnded) {
    const { bler } = setting.plan.stepped;
    // Until the end, the search at the last position may be half done.
    const positions = [...groupBy(batches, ({ position }) => position).values()].slice(0, hasEnded ? undefined : -1);
    const found = positions.map((trials) => positionThreshold(pointsOf(trials), bler));
    const analysis = analyseStepped(found, bler, setting.link, setting.conditions.independentPositions);
    return { ...analysis, maxThroughputMbps: maximumMbpsOf(setting) };
  },
  seconds: ({ plan }) => SECONDS_PER_POSITION * plan.stepped.positions,
  impliedPurpose: () => 'trial',
});
