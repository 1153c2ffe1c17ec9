import { scaleLinear, scaleLog } from 'd3-scale';
import { axisTitle, SERIES_COLOURS, tickText, type Plot, type Series } from '../../../shared/base/plot';
import { INK, lineHeight, RULE_COLOUR, type Sheet, type TextStyle } from './sheet';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const LABEL: TextStyle = { size: 6.5, tone: 'muted' };
const KEY_WIDTH = 16;

const hundredths = (points: number) => Math.round(100 * points) / 100;

const colourOf = (colour: Series['colour']) =>
  colour === 'muted' ? INK.muted : SERIES_COLOURS.light[colour % SERIES_COLOURS.light.length]!;

function scaleOf(plot: Plot, name: 'x' | 'y', range: [number, number]) {
  const { min, max, log } = plot[name];
  const values = plot.series.flatMap(({ points }) => points.map((point) => point[name])).sort((a, b) => a - b);
  const scale = (log ? scaleLog() : scaleLinear()).domain([min ?? values[0] ?? 0, max ?? values.at(-1) ?? 1]);
  return (min === undefined || max === undefined ? scale.nice() : scale).range(range);
}

function drawSeries(document: PDFKit.PDFDocument, { style, colour }: Series, places: [number, number][]): void {
  if (places.length === 0) return;
  document
    .save()
    .lineCap(style === 'dashed' ? 'butt' : 'round')
    .lineJoin('round');
  if (style !== 'points') {
    // As one piece of PDF operators, which is several times faster than a call for each point.
    document.addContent(places.map(([x, y], index) => `${x} ${y} ${index === 0 ? 'm' : 'l'}`).join(' '));
    if (style === 'dashed') document.dash(3, { space: 2 });
    document.lineWidth(0.9).stroke(colourOf(colour));
  }
  if (style.endsWith('points')) {
    // A stroke of almost no length with round ends is a dot, in an eighth of the bytes of a circle.
    document.addContent(places.map(([x, y]) => `${x} ${y} m ${hundredths(x + 0.01)} ${y} l`).join(' '));
    document.lineWidth(places.length > 200 ? 1.4 : 2.8).stroke(colourOf(colour));
  }
  document.restore();
}

/** Gives the height that title and legend take. */
function drawLegend(sheet: Sheet, { title, series }: Plot, { left, top, width }: Box): number {
  const titleStyle = { size: 7.5, bold: true };
  sheet.write(sheet.clip(title, width, titleStyle), left, top, titleStyle);
  let [x, y] = [left, top + (title ? lineHeight(titleStyle) : 0)];
  for (const each of series.filter(({ inLegend }) => inLegend !== false)) {
    const entryWidth = KEY_WIDTH + sheet.widthOf(each.name, LABEL);
    if (x + entryWidth > left + width) [x, y] = [left, y + lineHeight(LABEL)];
    const key = (each.style === 'points' ? [7] : [2, 12]).map((offset): [number, number] => [x + offset, y + 4]);
    drawSeries(sheet.document, each, key);
    sheet.write(each.name, x + KEY_WIDTH, y, LABEL);
    x += entryWidth + 8;
  }
  return y + lineHeight(LABEL) + 4 - top;
}

export function drawPlot(sheet: Sheet, plot: Plot, box: Box): void {
  const { document } = sheet;
  const [left, right, bottom] = [box.left + 34, box.left + box.width - 8, box.top + box.height - 22];
  const top = box.top + drawLegend(sheet, plot, { ...box, left, width: right - left });
  const [x, y] = [scaleOf(plot, 'x', [left, right]), scaleOf(plot, 'y', [bottom, top])];
  const [xTicks, yTicks] = [x.ticks(6), y.ticks(5)];
  for (const tick of xTicks) document.moveTo(x(tick), top).lineTo(x(tick), bottom);
  for (const tick of yTicks) document.moveTo(left, y(tick)).lineTo(right, y(tick));
  document
    .rect(left, top, right - left, bottom - top)
    .lineWidth(0.4)
    .stroke(RULE_COLOUR);
  for (const tick of xTicks) sheet.write(tickText(tick), x(tick), bottom + 3, { ...LABEL, align: 'centre' });
  for (const tick of yTicks) sheet.write(tickText(tick), left - 3, y(tick) - 4, { ...LABEL, align: 'right' });
  sheet.write(axisTitle(plot.x), (left + right) / 2, bottom + 12, { ...LABEL, align: 'centre' });
  document.save().rotate(-90, { origin: [box.left, (top + bottom) / 2] });
  sheet.write(axisTitle(plot.y), box.left, (top + bottom) / 2, { ...LABEL, align: 'centre' });
  document.restore();

  const placeOf = (point: { x: number; y: number }): [number, number] => [
    hundredths(x(point.x)),
    hundredths(y(point.y)),
  ];
  document
    .save()
    .rect(left, top - 2, right - left, bottom - top + 4)
    .clip();
  for (const { axis, value } of plot.rules) {
    if (axis === 'x') document.moveTo(x(value), top).lineTo(x(value), bottom);
    else document.moveTo(left, y(value)).lineTo(right, y(value));
    document.dash(1.5, { space: 1.5 }).lineWidth(0.5).stroke(INK.muted).undash();
  }
  for (const series of [...plot.series].reverse()) drawSeries(document, series, series.points.map(placeOf));
  for (const mark of plot.marks) {
    const [at, height] = placeOf(mark);
    document
      .polygon([at - 4, height], [at, height - 4], [at + 4, height], [at, height + 4])
      .fill(colourOf(mark.colour));
  }
  document.restore();

  // A rising curve leaves the upper left and the lower right free.
  for (const { axis, value, label } of plot.rules) {
    const style = { size: LABEL.size };
    if (axis === 'y') sheet.write(label, left + 3, y(value) - 9, style);
    else sheet.write(label, Math.min(x(value) + 3, right - 2 - sheet.widthOf(label, style)), bottom - 10, style);
  }
}
