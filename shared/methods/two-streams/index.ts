import { formatNumber } from '../../base/format';
import { z } from '../../base/validate';
import { diversityOrder, nfdSchema } from '../../model/link';
import { levelFigures } from '../common/figures';
import type { Kind, Method } from '../common/method';
import type { BatchRequest } from '../common/procedure';
import { storedCount, storedRatio } from '../common/stored';
import { nextForStreams } from './dwell';
import { streamsPlot } from './plots';
import { analyseTwoStreams, STREAM_PERCENTS, type TwoStreamAnalysis } from './reading';

/** With spatial multiplexing there is no TIS. The figures are the levels at two shares of the maximum throughput. */
const kind: Kind<TwoStreamAnalysis> = {
  name: 'two-streams',
  fileLabel: 'A curve of two streams',
  mainLabel: '70 % level',
  mainLevelDbm: ({ levelsDbm }) => levelsDbm[70] ?? null,
  criteria: STREAM_PERCENTS.map((percent) => ({
    key: `maxLevel${percent}Dbm`,
    label: `${percent} % level`,
    figure: ({ levelsDbm, levelUncertaintiesDb }) => ({
      levelDbm: levelsDbm[percent] ?? null,
      uncertaintyDb: levelUncertaintiesDb[percent] ?? null,
      bler: null,
    }),
  })),
  hasModel: false,
  comparedPercents: [...STREAM_PERCENTS],
  ownFigures: (analysis) => [
    ...levelFigures(analysis).slice(1),
    ['Maximum throughput', formatNumber(analysis.maxThroughputMbps, 2, 'Mbit/s')],
  ],
  views: (analysis, scale) => [['Curve', () => streamsPlot(analysis, scale)]],
  stored: {
    nfd: nfdSchema,
    isDwell: z.boolean(),
    deadStream: storedCount.nullable(),
    streamPoints: z.array(z.array(z.object({ levelDbm: z.number(), pod: storedRatio, subframes: storedCount }))),
  },
};

/** For the forecast: both dwells together, at a target of 1 dB with one sub-channel. */
const SECONDS_AT_ONE_DB = 14;

/** A method of one stream, made over for two. `drawCurve` comes before the dwells, and is null when it is done. */
export const forTwoStreams = <Settings extends z.ZodRawShape>(
  { label, settings }: Pick<Method<Settings>, 'label' | 'settings'>,
  drawCurve?: (...given: Parameters<Method<Settings>['next']>) => BatchRequest | null,
): Method<Settings> => ({
  label,
  settings,
  needs: { path: 'air', stirring: 'turning' },
  hasTarget: true,
  kind,
  next: (batches, setting) =>
    drawCurve?.(
      batches.filter(({ purpose }) => purpose === 'curve'),
      setting,
    ) ?? nextForStreams(batches, setting),
  read: (batches, setting) => analyseTwoStreams(batches, setting, !drawCurve),
  seconds: ({ plan, link }) =>
    (drawCurve ? 90 : 15) +
    Math.min(
      plan.maxSecondsPerStep,
      SECONDS_AT_ONE_DB / plan.targetUncertaintyDb ** 2 / diversityOrder({ ...link, tx: 1, rx: 1 }),
    ),
});
