import { scaleLinear, scaleLog, scaleTime } from 'd3-scale';
import { formatDate } from '../../../shared/base/format';
import { axisTitle, SERIES_COLOURS, tickText, type Axis, type Plot, type Series } from '../../../shared/base/plot';
import { placeLabels, type Box } from '../../../shared/present/plots/label-places';
import { INK, lineHeight, RULE_COLOUR, type Sheet, type TextStyle } from './sheet';

const LABEL: TextStyle = { size: 6.5, tone: 'muted' };
const KEY_WIDTH = 16;

const hundredths = (points: number) => Math.round(100 * points) / 100;

const colourOf = (colour: Series['colour']) =>
  colour === 'muted' ? INK.muted : SERIES_COLOURS.light[colour % SERIES_COLOURS.light.length]!;

const MINUTE_MS = 60_000;

function scaleOf(plot: Plot, name: 'x' | 'y', range: [number, number]) {
  const { min, max, log, isTime } = plot[name];
  const values = [
    ...plot.series.flatMap(({ points }) => points.map((point) => point[name])),
    ...plot.rules.flatMap(({ axis, value }) => (axis === name ? value : [])),
  ]
    .filter((value) => !log || value > 0)
    .sort((a, b) => a - b);
  const [low, high] = [values[0] ?? (log ? 0.1 : 0), values.at(-1) ?? 1];
  const spare = isTime ? Math.max(2 * MINUTE_MS, (high - low) / 20) : 0;
  const scale = (log ? scaleLog() : scaleLinear()).domain([min ?? low - spare, max ?? high + spare]);
  return (!isTime && (min === undefined || max === undefined) ? scale.nice() : scale).range(range);
}

/** Each with its text. A logarithmic axis has them at its decades only. */
export function ticksOf({ log, isTime, categories }: Axis, domain: number[], count: number): [number, string][] {
  if (categories) return categories.map((name, index) => [index, name]);
  if (isTime) {
    const times = scaleTime()
      .domain(domain)
      .ticks(count - 2);
    const texts = times.map((time) => formatDate(time.toISOString()));
    const areDays = texts.every((text) => text.endsWith('00:00'));
    return times
      .map((time, index): [number, string] => [time.getTime(), areDays ? texts[index]!.slice(0, 10) : texts[index]!])
      .filter(([time]) => time % MINUTE_MS === 0);
  }
  const all = (log ? scaleLog() : scaleLinear()).domain(domain).ticks(count);
  const decades = all.filter((tick) => Number.isInteger(Number(Math.log10(tick).toFixed(6))));
  return (log && decades.length > 1 ? decades : all).map((tick) => [tick, tickText(tick)]);
}

/** Where the labels would touch, only every second or third is written, and none that would leave the box. */
function drawXLabels(
  sheet: Sheet,
  { categories }: Axis,
  ticks: [at: number, text: string][],
  y: number,
  { left, width }: Box,
) {
  const style: TextStyle = { ...LABEL, align: 'centre' };
  const pitch = ticks.length > 1 ? ticks[1]![0] - ticks[0]![0] : width;
  const needed = categories ? 36 : 4 + Math.max(0, ...ticks.map(([, text]) => sheet.widthOf(text, style)));
  const every = Math.ceil(needed / pitch);
  const isInside = ([at, text]: [number, string]) =>
    categories !== undefined || Math.abs(at - left - width / 2) + sheet.widthOf(text, style) / 2 <= width / 2 + 4;
  for (const [at, text] of ticks.filter(isInside).filter((_, index) => index % every === 0))
    sheet.write(categories ? sheet.clip(text, every * pitch - 3, style, 3) : text, at, y, style);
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
  const [left, right, bottom] = [
    box.left + 34,
    box.left + box.width - 8,
    box.top + box.height - (plot.x.categories ? 28 : 22),
  ];
  const top = box.top + drawLegend(sheet, plot, { ...box, left, width: right - left });
  const [x, y] = [scaleOf(plot, 'x', [left, right]), scaleOf(plot, 'y', [bottom, top])];
  const [xTicks, yTicks] = [ticksOf(plot.x, x.domain(), 6), ticksOf(plot.y, y.domain(), 5)];
  // Named values have their lines between them.
  for (const at of xTicks.map(([tick]) => x(plot.x.categories ? tick + 0.5 : tick)))
    document.moveTo(at, top).lineTo(at, bottom);
  for (const [tick] of yTicks) document.moveTo(left, y(tick)).lineTo(right, y(tick));
  document
    .rect(left, top, right - left, bottom - top)
    .lineWidth(0.4)
    .stroke(RULE_COLOUR);
  drawXLabels(
    sheet,
    plot.x,
    xTicks.map(([tick, text]) => [x(tick), text]),
    bottom + 4,
    box,
  );
  for (const [tick, text] of yTicks) sheet.write(text, left - 3, y(tick) - 4, { ...LABEL, align: 'right' });
  sheet.write(axisTitle(plot.x), (left + right) / 2, bottom + 13, { ...LABEL, align: 'centre' });
  document.save().rotate(-90, { origin: [box.left, (top + bottom) / 2] });
  sheet.write(axisTitle(plot.y), box.left, (top + bottom) / 2, { ...LABEL, align: 'centre' });
  document.restore();

  const placeOf = (point: { x: number; y: number }): [number, number] => [
    hundredths(x(point.x)),
    hundredths(y(point.y)),
  ];
  const placesOf = ({ points }: Series) => points.map(placeOf).filter((place) => place.every(Number.isFinite));
  document
    .save()
    .rect(left, top - 2, right - left, bottom - top + 4)
    .clip();
  for (const { axis, value, isLimit } of plot.rules) {
    if (axis === 'x') document.moveTo(x(value), top).lineTo(x(value), bottom);
    else document.moveTo(left, y(value)).lineTo(right, y(value));
    if (isLimit) document.lineWidth(0.8).stroke(INK.bad);
    else document.dash(1.5, { space: 1.5 }).lineWidth(0.5).stroke(INK.muted).undash();
  }
  for (const series of [...plot.series].reverse()) drawSeries(document, series, placesOf(series));
  for (const mark of plot.marks) {
    const [at, height] = placeOf(mark);
    document
      .polygon([at - 4, height], [at, height - 4], [at + 4, height], [at, height + 4])
      .fill(colourOf(mark.colour));
  }
  document.restore();

  const { size } = LABEL;
  const named = plot.rules.filter(({ label }) => label);
  const labels = named.map(({ axis, value, label }) => ({
    axis,
    at: (axis === 'x' ? x : y)(value),
    width: sheet.widthOf(label, { size }),
    height: lineHeight(LABEL),
  }));
  const frame = { left, top, width: right - left, height: bottom - top };
  placeLabels(labels, plot.series.map(placesOf), frame).forEach((place, index) => {
    const { label, isLimit } = named[index]!;
    // In a narrow panel there may be no place that is clear of every line.
    document.rect(place.left - 0.5, place.top, place.width + 1, place.height - 1).fill('#ffffff');
    sheet.write(label, place.left, place.top, { size, tone: isLimit ? 'bad' : 'plain' });
  });
}
