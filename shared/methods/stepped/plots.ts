import { formatDbm } from '../../base/format';
import { plotOf, POD_AXIS, POWER_AXIS, type Plot } from '../../base/plot';
import type { Shown } from '../common/analysis';
import type { SteppedAnalysis } from './reading';

const POSITION_AXIS = { label: 'Stirrer position', unit: '', decimals: 0, min: 0 };

/** A lab's file may hold far more positions than a plot can show. */
const MOST_DRAWN = 5000;

const thinned = <Item>(items: Item[]) => items.filter((_, index) => index % Math.ceil(items.length / MOST_DRAWN) === 0);

export function steppedPlot({ edges, tisDbm, simulated }: Shown<SteppedAnalysis>): Plot {
  const along = (key: 'thresholdDbm' | 'runningTisDbm') =>
    thinned(edges).flatMap((edge) => (edge[key] === null ? [] : [{ x: edge.position, y: edge[key] }]));
  const thresholds = along('thresholdDbm');
  const topDbm = thresholds.reduce((top, { y }) => Math.max(top, y), -200) + 2;
  const tooDeep = edges
    .filter(({ thresholdDbm }) => thresholdDbm === null)
    .map(({ position }) => ({ x: position, y: topDbm }));
  return plotOf({
    title: 'Threshold at each position',
    x: POSITION_AXIS,
    y: POWER_AXIS,
    series: [
      { name: `Running TIS, ${formatDbm(tisDbm)}`, colour: 1, style: 'line', points: along('runningTisDbm') },
      { name: 'Threshold', colour: 0, style: 'points', points: thresholds },
      ...(tooDeep.length > 0 && thresholds.length > 0
        ? [{ name: 'Too deep to measure', colour: 2, style: 'points' as const, points: tooDeep }]
        : []),
    ],
    simulated,
  });
}

/** Each position's edge as a step, and their mean, which is the throughput curve (Hussain 2015, Figs. 3 and 4). */
export function edgesPlot({ edges, tisDbm, simulated }: Shown<SteppedAnalysis>): Plot {
  const thresholdsDbm = edges.flatMap(({ thresholdDbm }) => thresholdDbm ?? []);
  const step = (x: number) => [
    { x, y: 0 },
    { x, y: 100 },
  ];
  const mean = [...thresholdsDbm]
    .sort((a, b) => a - b)
    .map((x, index) => ({ x, y: (100 * (index + 1)) / edges.length }));
  return plotOf({
    title: 'Edges of the last 20 positions, and the mean of all',
    x: POWER_AXIS,
    y: POD_AXIS,
    series: [
      { name: 'Mean', colour: 0, style: 'line', points: thinned(mean) },
      ...thresholdsDbm.slice(-20).map((levelDbm, index) => ({
        name: 'Edge',
        colour: 'muted' as const,
        style: 'dashed' as const,
        points: step(levelDbm),
        inLegend: index === 0,
      })),
    ],
    rules: tisDbm === null ? [] : [{ axis: 'x', value: tisDbm, label: `TIS ${formatDbm(tisDbm)}` }],
    simulated,
  });
}
