import { formatCount } from '../../base/format';
import { roundTo } from '../../base/units';
import { minBy } from '../../math/stats';
import type { ChamberCalibration } from './calibration';
import { echoesOf, type Echoes } from './echoes';
import type { ChamberSums } from './sums';
import { echoWarnings, NO_EVEN_RUN } from './warnings';

export const figuresOf = (echoes: Echoes | null) => ({
  delaySpreadNs: echoes?.delaySpreadNs ? Number(echoes.delaySpreadNs.toPrecision(4)) : null,
  coherenceBandwidthMhz: echoes?.coherenceBandwidthMhz ? Number(echoes.coherenceBandwidthMhz.toPrecision(4)) : null,
});

interface DelayFigures {
  /** Of the even run that shows them best. */
  echoes: Echoes | null;
  segments: ChamberCalibration['segments'];
  warnings: string[];
}

const MOST_RUNS_WARNED = 5;

export function delayFiguresOf(sums: ChamberSums): DelayFigures {
  const { frequenciesHz, stretches, phases } = sums;
  if (stretches.length === 0) return { echoes: null, segments: [], warnings: phases.transmission ? [NO_EVEN_RUN] : [] };
  const all = stretches.map((stretch, index) => {
    const echoes = echoesOf(sums, stretch);
    const hasParts = !stretch.isPart && stretches[index + 1]?.isPart;
    return { ...stretch, echoes, hasParts, warnings: echoWarnings(frequenciesHz, stretch, echoes) };
  });
  const runs = all.filter(({ isPart }) => !isPart);
  const points = frequenciesHz.length;
  const best = minBy(runs, (run) => (run.echoes?.coherenceBandwidthMhz ? run.warnings.length : 9) - run.count / points);
  const spanOf = ({ first, count }: typeof best) =>
    `${roundTo(frequenciesHz[first]! / 1e6, 3)} to ${roundTo(frequenciesHz[first + count - 1]! / 1e6, 3)} MHz`;
  const segments = (all.length > 1 ? all : [])
    .filter(({ hasParts }) => !hasParts)
    .map(({ first, count, echoes }) => ({
      centreMhz: roundTo(frequenciesHz[first + (count >> 1)]! / 1e6, 3),
      ...(best.count < points && {
        spanMhz: roundTo((frequenciesHz[first + count - 1]! - frequenciesHz[first]!) / 1e6, 3),
      }),
      ...figuresOf(echoes),
    }));
  if (best.count === points) return { echoes: best.echoes, segments, warnings: best.warnings };
  const others =
    runs.length > 1 ? ` A channel takes those of the nearest of the ${formatCount(runs.length, 'even run')}.` : '';
  const warned = [best, ...runs.filter((run) => run !== best && run.warnings.length > 0)].slice(0, MOST_RUNS_WARNED);
  return {
    echoes: best.echoes,
    segments,
    warnings: [
      `The frequencies are not evenly spaced, so the delay figures are those from ${spanOf(best)}.${others}`,
      ...warned.flatMap((run) =>
        run.warnings.map((text) => `From ${spanOf(run)}, ${text[0]!.toLowerCase()}${text.slice(1)}`),
      ),
    ],
  };
}
