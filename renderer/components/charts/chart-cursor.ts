import type { Plugin } from 'chart.js';
import { formatNumber } from '../../../shared/base/format';
import type { Plot, Point } from '../../../shared/base/plot';
import type { Palette } from './chart-config';
import { readingText } from './time-axis';

function valueAt(points: Point[], x: number): number | null {
  const index = points.findIndex((point) => point.x >= x);
  const [below, above] = [points[index - 1], points[index]];
  return below && above ? below.y + ((above.y - below.y) * (x - below.x)) / (above.x - below.x) : null;
}

/** A line at one value of x with the measured values there. Several charts can share it. */
export const cursorLine = (
  current: () => { plot: Plot; palette: Palette; cursor: number | null },
  move: (x: number | null) => void,
): Plugin<'scatter'> => ({
  id: 'cursor',
  afterEvent({ scales }, { event, inChartArea, replay }) {
    if (!replay) move(inChartArea && event.type !== 'mouseout' ? scales.x!.getValueForPixel(event.x!)! : null);
  },
  afterDatasetsDraw({ ctx, scales, chartArea }) {
    const { plot, palette, cursor } = current();
    if (cursor === null) return;
    const readings = plot.series
      .filter(({ style }) => style === 'joined-points')
      .map(({ points }) => formatNumber(valueAt(points, cursor), plot.y.decimals, plot.y.unit));
    ctx.save();
    ctx.fillStyle = palette.text;
    ctx.fillRect(scales.x!.getPixelForValue(cursor), chartArea.top, 1, chartArea.height);
    ctx.font = '12px system-ui, sans-serif';
    ctx.textAlign = 'right';
    const text = [readingText(plot.x, cursor), ...readings].join('   ');
    ctx.fillText(text, chartArea.right - 6, chartArea.bottom - 8);
    ctx.restore();
  },
});
