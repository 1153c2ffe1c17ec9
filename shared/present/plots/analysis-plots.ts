import type { View } from '../../base/plot';
import type { Result } from '../../campaign/campaign';
import { kindOf } from '../../methods';
import type { Shown } from '../../methods/common/analysis';
import type { CurveScale } from '../../methods/common/curve-plot';
import { edgePlot } from '../../methods/edge/plots';
import { withLimitLines } from './limit-lines';

/** The views of a result, the main one first. */
export function plotsOf(analysis: Shown | Result, scale: CurveScale = 'pod'): View[] {
  const { airEdge, tisBler = analysis.verdictBler, simulated } = analysis;
  const views = kindOf(analysis)
    .views(analysis, scale)
    .map(([name, plot]): View => [name, 'limitDbm' in analysis ? () => withLimitLines(plot(), analysis) : plot]);
  return airEdge && tisBler ? [...views, ['Receiver edge', () => edgePlot(airEdge, tisBler, simulated)]] : views;
}
