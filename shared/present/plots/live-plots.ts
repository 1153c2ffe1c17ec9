import { plotOf, type Plot } from '../../base/plot';
import { kindOf, mainLevelDbm } from '../../methods';
import type { Shown } from '../../methods/common/analysis';
import { valueAxis } from '../../methods/common/curve-plot';
import { isPower } from '../../methods/trp/guards';
import { powerTracePlot } from '../../methods/trp/plots';

/** Each reading as it came: the device's power, or its throughput. */
export function readingsPlot(result: Shown, trace: readonly TracePoint[]): Plot {
  if (!isPower(result)) return tracePlot(trace, result.maxThroughputMbps, result.simulated);
  const plot = powerTracePlot(result, kindOf(result).mainLabel, mainLevelDbm(result));
  return {
    ...plot,
    y: { ...plot.y, label: 'Power' },
    series: plot.series.map((series) => ({ ...series, inLegend: false })),
    rules: plot.rules.map((rule) => ({ ...rule, label: '' })),
  };
}

function tracePlot(trace: readonly TracePoint[], maxThroughputMbps: number | null, simulated: boolean): Plot {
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
export function intervalPlot(intervals: readonly IntervalPoint[], result: Shown): Plot {
  const label = kindOf(result).mainLabel;
  const along = (side: number) =>
    intervals.map(({ seconds, tisDbm, uncertaintyDb }) => ({ x: seconds, y: tisDbm + side * uncertaintyDb }));
  const last = intervals.at(-1);
  const reachDb = Math.max(1, 1.5 * (last?.uncertaintyDb ?? 0));
  return plotOf({
    title: `${label} and its interval against time`,
    x: { label: 'Measuring time', unit: 's', decimals: 1, min: 0, max: Math.max(5, last?.seconds ?? 0) },
    y: {
      // The strip is too low for a long name.
      label: label.length > 4 ? 'Level' : label,
      unit: 'dBm',
      decimals: 2,
      ...(last && { min: Math.floor(last.tisDbm - reachDb), max: Math.ceil(last.tisDbm + reachDb) }),
    },
    series: [
      { name: label, colour: 1, style: 'line', points: along(0), inLegend: false },
      { name: 'Upper end', colour: 'muted', style: 'dashed', points: along(1), inLegend: false },
      { name: 'Lower end', colour: 'muted', style: 'dashed', points: along(-1), inLegend: false },
    ],
    simulated: result.simulated,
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
