import { plotOf, type Axis, type Plot, type Rule, type Series } from '../../base/plot';
import type { Drift } from '../../compare/drift';
import type { Pair } from '../../compare/pairs';
import { isThroughput } from '../../methods/throughput/analysis';
import { PAPER_COLOUR } from '../../methods/throughput/plots';
import { isPower } from '../../methods/trp/guards';
import { isTwoStreams } from '../../methods/two-streams/guards';
import { plotsOf } from './analysis-plots';

/** The same span for both, so that a shift between them can be seen. */
function commonAxis([a, b]: Plot[], axis: 'x' | 'y'): Axis {
  const both = (end: 'min' | 'max') =>
    [a!, b!].flatMap((plot) => plot[axis][end] ?? plot.series.flatMap(({ points }) => points.map((at) => at[axis])));
  const min = both('min').reduce((least, value) => Math.min(least, value), Infinity);
  const max = both('max').reduce((most, value) => Math.max(most, value), -Infinity);
  return { ...a![axis], ...(a![axis].log ? { min, max } : { min: Math.floor(min), max: Math.ceil(max) }) };
}

export function pairPlots({ a, b, aName, bName }: Pair): [Plot, Plot] {
  const plots = [a, b].map(({ analysis }) => plotsOf(analysis)[0]![1]());
  const axes = { x: commonAxis(plots, 'x'), y: commonAxis(plots, 'y') };
  return [
    { ...plots[0]!, ...axes, title: aName },
    { ...plots[1]!, ...axes, title: bName },
  ];
}

function overlayRules({ a }: Pair, plots: Plot[]): Rule[] {
  if (isPower(a.analysis))
    // The two means lie too close for labels, and the table gives them.
    return plots.flatMap(({ rules }) => rules.map((rule) => ({ ...rule, label: '' })));
  const levels = plots.flatMap(({ rules }) => rules.filter(({ axis }) => axis === 'y'));
  if (isTwoStreams(a.analysis))
    return [...new Set(levels.map(({ value }) => value))].map((value) => ({ axis: 'y', value, label: `${value} %` }));
  return levels.filter(({ value }, index) => index === 0 || value !== levels[0]!.value);
}

/** Both in one chart, a colour each (Hussain 2015, Fig. 11). */
export function overlayPlot(pair: Pair): Plot {
  const plots = pairPlots(pair);
  const isPapers = ({ colour }: Pick<Series, 'colour'>) => isThroughput(pair.a.analysis) && colour === PAPER_COLOUR;
  return {
    ...plots[0],
    title: pair.setUp,
    simulated: plots.some(({ simulated }) => simulated),
    series: plots.flatMap(({ title, series }, colour) =>
      // In one colour, the single streams could not be told from their sum.
      (isTwoStreams(pair.a.analysis) ? series.slice(0, 1) : series)
        .filter((each) => each.colour !== 'muted' && !isPapers(each))
        .map((each) => ({ ...each, colour, name: `${title}: ${each.name}` })),
    ),
    rules: overlayRules(pair, plots),
    marks: plots.flatMap(({ marks }, colour) =>
      marks.filter((mark) => !isPapers(mark)).map((mark) => ({ ...mark, colour })),
    ),
  };
}

export function driftPlot({ name, points, simulated }: Drift): Plot {
  const first = points[0]!;
  const changes = points.map(({ time, isDateOnly, tisDbm, uncertaintyDb }) => ({
    x: Date.parse(isDateOnly ? `${time.slice(0, 10)}T00:00` : time),
    y: tisDbm,
    halfWidth: uncertaintyDb,
  }));
  return plotOf({
    title: name,
    x: { label: 'Date', unit: '', decimals: 0, isTime: true },
    y: { label: 'TIS', unit: 'dBm', decimals: 2 },
    series: [
      { name: 'TIS', colour: 0, style: 'joined-points', points: changes.map(({ x, y }) => ({ x, y })) },
      ...changes.flatMap(({ x, y, halfWidth }, index) =>
        halfWidth === null
          ? []
          : {
              name: '95 % interval of the change',
              colour: 'muted' as const,
              style: 'line' as const,
              inLegend: index === 1,
              points: [-halfWidth, halfWidth].map((offset) => ({ x, y: y + offset })),
            },
      ),
    ],
    rules: [{ axis: 'y', value: first.tisDbm, label: '' }],
    simulated,
  });
}
