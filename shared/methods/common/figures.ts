import { withSpread, type Figure } from '../../base/figure';
import { formatDbm } from '../../base/format';
import type { Analysis } from './analysis';

export const levelFigures = ({ levelsDbm, levelUncertaintiesDb }: Analysis): Figure[] =>
  Object.entries(levelsDbm).map(([percent, levelDbm]) => [
    `${percent} % level`,
    withSpread(formatDbm(levelDbm), levelUncertaintiesDb[percent]),
  ]);
