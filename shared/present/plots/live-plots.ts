import { plotOf, type Plot } from '../../base/plot';
import { valueAxis } from '../../methods/common/curve-plot';

export function tracePlot(trace: readonly TracePoint[], maxThroughputMbps: number | null, simulated: boolean): Plot {
  const { y, full } = valueAxis('mbps', maxThroughputMbps);
  const points = trace.map(({ seconds, pod }) => ({ x: seconds, y: full * pod }));
  return plotOf({
    title: 'Throughput against time',
    x: {
      label: 'Measuring time',
      unit: 's',
      decimals: 1,
      min: points[0]?.x ?? 0,
      max: Math.max(10, points.at(-1)?.x ?? 0),
    },
    y: { ...y, label: y.unit, unit: '' },
    series: [{ name: 'Batch', colour: 0, style: 'line', points, inLegend: false }],
    simulated,
  });
}

/** The estimate and its interval, as the measurement goes on. */
export function intervalPlot(intervals: readonly IntervalPoint[], simulated: boolean): Plot {
  const along = (side: number) =>
    intervals.map(({ seconds, tisDbm, uncertaintyDb }) => ({ x: seconds, y: tisDbm + side * uncertaintyDb }));
  const last = intervals.at(-1);
  const reachDb = Math.max(1, 1.5 * (last?.uncertaintyDb ?? 0));
  return plotOf({
    title: 'TIS and its interval against time',
    x: { label: 'Measuring time', unit: 's', decimals: 1, min: 0, max: Math.max(5, last?.seconds ?? 0) },
    y: {
      label: 'TIS',
      unit: 'dBm',
      decimals: 2,
      ...(last && { min: Math.floor(last.tisDbm - reachDb), max: Math.ceil(last.tisDbm + reachDb) }),
    },
    series: [
      { name: 'TIS', colour: 1, style: 'line', points: along(0), inLegend: false },
      { name: 'Upper end', colour: 'muted', style: 'dashed', points: along(1), inLegend: false },
      { name: 'Lower end', colour: 'muted', style: 'dashed', points: along(-1), inLegend: false },
    ],
    simulated,
  });
}

export interface TracePoint {
  /** Measuring time since the step began. */
  seconds: number;
  levelDbm: number;
  pod: number;
}

export interface IntervalPoint {
  seconds: number;
  /** Or whichever figure the result is known by. */
  tisDbm: number;
  uncertaintyDb: number;
}
