import type { View } from '../../base/plot';
import { kindOf } from '../../methods';
import type { Shown } from '../../methods/common/analysis';
import type { CurveScale } from '../../methods/common/curve-plot';
import { edgePlot } from '../../methods/edge/plots';

/** The views of a result, the main one first. */
export function plotsOf(analysis: Shown, scale: CurveScale = 'pod'): View[] {
  const { airEdge, tisBler = analysis.verdictBler, simulated } = analysis;
  const views = kindOf(analysis).views(analysis, scale);
  return airEdge && tisBler ? [...views, ['Receiver edge', () => edgePlot(airEdge, tisBler, simulated)]] : views;
}
