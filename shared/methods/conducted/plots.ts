import { formatDbm } from '../../base/format';
import { plotOf, POWER_AXIS, type Plot } from '../../base/plot';
import type { Shown } from '../common/analysis';
import { measuredSeries, slopingSpanDbm, valueAxis, type CurveScale } from '../common/curve-plot';
import type { ConductedAnalysis } from './reading';

export function conductedPlot(analysis: Shown<ConductedAnalysis>, scale: CurveScale = 'pod'): Plot {
  const { y, full } = valueAxis(scale, analysis.maxThroughputMbps);
  const marks = Object.entries(analysis.levelsDbm).flatMap(([percent, x]) =>
    x === null ? [] : [{ x, y: (full * Number(percent)) / 100, colour: 1 }],
  );
  return plotOf({
    title: 'Throughput by cable',
    x: { ...POWER_AXIS, label: 'Power at the device', ...slopingSpanDbm(analysis, 1) },
    y,
    series: [measuredSeries(analysis, full)],
    rules: marks.slice(0, 1).map(({ x }) => ({ axis: 'x', value: x, label: `50 % at ${formatDbm(x)}` })),
    marks,
    simulated: analysis.simulated,
  });
}
