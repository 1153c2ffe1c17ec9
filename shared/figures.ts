import type { Analysis } from './analysis/analysis';
import { formatDb, formatDbm, formatNumber, formatPercent, formatPlusMinus } from './format';
import type { DiversityGain } from './model/diversity';

/** A label and its value with unit, as every table of results shows them. */
export type Figure = [label: string, text: string];

export const withSpread = (text: string, halfWidthDb: number | null | undefined): string =>
  `${text} ${formatPlusMinus(halfWidthDb)}`.trim();

export function gainFigures(gain: DiversityGain | null, pod: number, uncertaintyDb: number | null): Figure[] {
  const total: Figure = [
    `Diversity gain at ${formatPercent(pod, 0)}`,
    withSpread(formatNumber(gain?.totalDb, 2, 'dBR'), uncertaintyDb),
  ];
  return gain
    ? [
        total,
        ['Array gain', formatDb(gain.arrayDb)],
        ['MIMO gain', formatDb(gain.mimoDb)],
        ['Frequency gain', formatDb(gain.frequencyDb)],
      ]
    : [total];
}

export const levelFigures = ({ levelsDbm, levelUncertaintiesDb }: Analysis): Figure[] =>
  Object.entries(levelsDbm).map(([percent, levelDbm]) => [
    `${percent} % level`,
    withSpread(formatDbm(levelDbm), levelUncertaintiesDb[percent]),
  ]);

export function figuresOf(analysis: Analysis): Figure[] {
  return [
    ['TIS', withSpread(formatDbm(analysis.tisDbm), analysis.uncertaintyDb)],
    ['Set-up', `${analysis.tx}×${analysis.rx}, N_fd ${analysis.nfd}`],
    ['PoD(1)', formatPercent(analysis.podAtTis)],
    ...levelFigures(analysis),
    ...gainFigures(analysis.diversityGain, analysis.gainPod, analysis.diversityGainUncertaintyDb),
  ];
}
