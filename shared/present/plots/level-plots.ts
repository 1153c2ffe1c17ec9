import { plotOf, type Plot, type Series } from '../../base/plot';
import type { Result } from '../../campaign/campaign';
import type { Step } from '../../campaign/steps';
import { groupBy } from '../../math/stats';
import { methodOf } from '../../methods';
import { isPower } from '../../methods/trp/guards';
import { antennaLabel } from '../../model/cell';
import { resultFigures } from '../result-figures';
import { basisText } from '../verdict-words';

const ifTheyDiffer: ((step: Step) => string)[] = [
  (step) => methodOf(step).label,
  ({ channel }) => `channel ${channel}`,
  (step) => (methodOf(step).needs.path === 'air' ? step.loading : ''),
];

/** Names a step apart from its band, with no more than tells it from these others. */
export function setUpNamer(steps: readonly Step[]): (step: Step) => string {
  const traits = ifTheyDiffer.filter((trait) => new Set(steps.map(trait).filter(Boolean)).size > 1);
  return (step) =>
    [`${step.bandwidthMhz} MHz ${antennaLabel(step.antennas)}`, ...traits.map((trait) => trait(step))]
      .filter(Boolean)
      .join(', ');
}

/** More results than this in one place are drawn without their ±. */
const MOST_BARS = 10;

function levelPlot(results: readonly Result[]): Plot[] {
  const setUpOf = setUpNamer(results);
  const figures = results.flatMap((result) =>
    resultFigures(result).flatMap(({ levelDbm, ...figure }, _, { length }) => {
      const setUp = setUpOf(result) + (length > 1 ? `, ${figure.label}` : '');
      return levelDbm === null ? [] : { ...figure, levelDbm, setUp, band: result.band };
    }),
  );
  if (figures.length === 0) return [];
  const categories = [...new Set(figures.map(({ setUp }) => setUp))].sort((a, b) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );
  const bands = [...new Set(figures.map(({ band }) => band))].sort((a, b) => a - b);
  const dots = bands.map((band, colour): Series => ({ name: `Band ${band}`, colour, style: 'points', points: [] }));
  const [bars, limits]: [Series[], Series[]] = [[], []];
  const width = 0.8 / bands.length;
  for (const alike of groupBy(figures, ({ setUp, band }) => `${band} ${setUp}`).values()) {
    const colour = bands.indexOf(alike[0]!.band);
    const left = categories.indexOf(alike[0]!.setUp) - 0.4 + colour * width;
    alike.forEach(({ levelDbm: y, uncertaintyDb }, index) => {
      const x = left + width * (0.1 + (0.8 * (index + 0.5)) / alike.length);
      dots[colour]!.points.push({ x, y });
      if (uncertaintyDb === null || alike.length > MOST_BARS) return;
      const points = [y - uncertaintyDb, y + uncertaintyDb].map((end) => ({ x, y: end }));
      bars.push({ name: '±', colour, style: 'line', points, inLegend: false });
    });
    for (const y of new Set(alike.flatMap(({ check }) => check?.limitDbm ?? []))) {
      const points = [left, left + width].map((x) => ({ x, y }));
      limits.push({ name: 'Limit', colour: 'muted', style: 'dashed', points, inLegend: limits.length === 0 });
    }
  }
  const labels = [...new Set(figures.map(({ label, bler }) => `${label} ${basisText(bler ? [bler] : [])}`.trim()))];
  const series = [...dots, ...bars, ...limits];
  const levelsDbm = series.flatMap(({ points }) => points.map(({ y }) => y)).sort((a, b) => a - b);
  const span = { min: Math.floor(levelsDbm[0]! - 0.3), max: Math.ceil(levelsDbm.at(-1)! + 0.3) };
  return [
    plotOf({
      title: `${labels.join(', ')}: ${isPower(results[0]!) ? 'higher' : 'lower'} is better`,
      x: { label: '', unit: '', decimals: 0, min: -0.5, max: categories.length - 0.5, categories },
      y: { label: 'Level', unit: 'dBm', decimals: 2, ...span },
      series,
      simulated: results.some(({ simulated }) => simulated),
    }),
  ];
}

/** Each set-up's bands side by side, with their limits: one plot of the receiver, and one of the transmitter. */
export const levelPlots = (results: readonly Result[]): Plot[] =>
  [false, true].flatMap((isSent) => levelPlot(results.filter((result) => isPower(result) === isSent)));
