import { POD_AXIS, type Axis, type Series } from '../../base/plot';
import type { Analysis } from './analysis';

export type CurveScale = 'pod' | 'mbps';

/** The value axis, and what a PoD of 1 is on it. */
export function valueAxis(scale: CurveScale, maxThroughputMbps: number | null): { y: Axis; full: number } {
  if (scale === 'pod' || maxThroughputMbps === null) return { y: POD_AXIS, full: 100 };
  return {
    y: { label: 'Throughput', unit: 'Mbit/s', decimals: 2, min: 0, max: Math.ceil(maxThroughputMbps) },
    full: maxThroughputMbps,
  };
}

/** The part of the curve that slopes, with a margin: the long flat way down from a strong level would crowd it. */
export function slopingSpanDbm({ points }: Pick<Analysis, 'points'>, marginDb = 3): { min?: number; max?: number } {
  const [lowest, highest] = [points[0], points.at(-1)];
  if (!lowest || !highest) return {};
  const topDbm = (points.findLast(({ pod }) => pod < 0.99) ?? highest).levelDbm;
  const bottomDbm = (points.find(({ pod }) => pod > 0.01) ?? lowest).levelDbm;
  return {
    min: Math.floor(Math.min(bottomDbm, topDbm) - marginDb),
    max: Math.ceil(Math.max(bottomDbm, topDbm) + marginDb),
  };
}

export function measuredSeries({ points }: Analysis, full = 100): Series {
  return {
    name: 'Measured',
    colour: 0,
    style: 'joined-points',
    points: points.map(({ levelDbm, pod }) => ({ x: levelDbm, y: full * pod })),
  };
}
