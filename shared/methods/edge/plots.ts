import { formatBler } from '../../base/format';
import { plotOf, POD_AXIS, type Plot } from '../../base/plot';
import type { AirEdge } from '../common/analysis';
import { monotone } from '../common/curve';

/** The edge as pooled so far from the still positions. */
export function edgePlot(edge: AirEdge | undefined, bler: number, simulated: boolean): Plot {
  const points = monotone(edge?.points ?? []).map(({ levelDbm, pod }) => ({ x: levelDbm, y: 100 * pod }));
  return plotOf({
    title: "The receiver's edge, with the stirrers still",
    x: { label: 'Power over the 50 % level', unit: 'dB', decimals: 2, min: -3, max: 4 },
    y: POD_AXIS,
    series: [{ name: 'Measured', colour: 0, style: 'joined-points', points }],
    rules: [{ axis: 'y', value: 100 * (1 - bler), label: formatBler(bler) }],
    simulated,
  });
}
