import { formatBler, formatPercent } from '../base/format';
import { modelOf, tisBlerOf } from '../campaign/result-model';
import { kindOf, mainLevelDbm } from '../methods';
import { combinedDb, type Analysis } from '../methods/common/analysis';
import { without } from '../methods/common/budget';
import { isPower } from '../methods/trp/guards';
import type { Entry } from './entries';

interface Reading {
  value: number | null;
  uncertaintyDb: number | null | undefined;
  unit: string;
}

/** The second result less the first. */
export interface Difference {
  figure: string;
  unit: string;
  a: number | null;
  b: number | null;
  deltaDb: number | null;
  uncertaintyDb: number | null;
  /** Whether it is larger than its uncertainty. Null where either is not known. */
  isSignificant: boolean | null;
}

const SELECTIVITY_LOSS = 'Selectivity loss';

/** Those that `other` cannot be set against are left out. */
function readingsOf(analysis: Analysis, other: Analysis): Map<string, Reading> {
  const readings = new Map<string, Reading>();
  const add = (figure: string, value: number | null | undefined, uncertaintyDb?: number | null, unit = 'dBm') =>
    readings.set(figure, { value: value ?? null, uncertaintyDb, unit });
  const kind = kindOf(analysis);
  const { gainPod, diversityGain, diversityGainUncertaintyDb } = analysis;
  if (kind.hasModel || isPower(analysis)) add(kind.mainLabel, mainLevelDbm(analysis), analysis.uncertaintyDb);
  if (isPower(analysis) && (analysis.efficiencyDb ?? other.efficiencyDb) !== undefined)
    add('Transmit antenna efficiency', analysis.efficiencyDb, analysis.efficiencyUncertaintyDb, 'dB');
  for (const percent of kind.comparedPercents)
    add(`${percent} % level`, analysis.levelsDbm[percent], analysis.levelUncertaintiesDb[percent]);
  if (!kind.hasModel) return readings;
  if (gainPod)
    add(`Diversity gain at ${formatPercent(gainPod, 0)}`, diversityGain?.totalDb, diversityGainUncertaintyDb, 'dBR');
  add('Antenna efficiency', analysis.efficiencyDb, analysis.efficiencyUncertaintyDb, 'dB');
  const bler = tisBlerOf(analysis);
  if (bler !== null && bler === tisBlerOf(other))
    add(`TIS at ${formatBler(bler)}`, analysis.tisAtBlerDbm, analysis.tisAtBlerUncertaintyDb);
  if ([analysis, other].every((each) => modelOf(each) !== 'real')) return readings;
  add(SELECTIVITY_LOSS, analysis.selectivityLossDb, analysis.selectivityLossUncertaintyDb, 'dB');
  if (gainPod) {
    const figure = `Net diversity gain at ${formatPercent(analysis.gainPod, 0)}`;
    add(figure, analysis.netDiversityGainDb, analysis.netDiversityGainUncertaintyDb, 'dBR');
  }
  return readings;
}

/** The kind's main figure comes first. */
export function differencesOf(first: Entry, second: Entry): Difference[] {
  const isShared = (part: 'tester' | 'calibration') =>
    first.errorKeys && first.errorKeys[part] === second.errorKeys?.[part];
  // A gain is a difference already and the loss is modelled, so they hold neither.
  const unshared = ({ analysis: { budget } }: Entry, halfWidthDb: number | null | undefined, isRelative: boolean) =>
    isRelative
      ? halfWidthDb
      : without(
          halfWidthDb,
          isShared('tester') ? budget.testerDb : 0,
          isShared('calibration') ? budget.calibrationDb : 0,
        );
  const others = readingsOf(second.analysis, first.analysis);
  return [...readingsOf(first.analysis, second.analysis)].map(([figure, { value: a, uncertaintyDb: aDb, unit }]) => {
    const { value: b = null, uncertaintyDb: bDb } = others.get(figure) ?? {};
    const deltaDb = a === null || b === null ? null : b - a;
    const isRelative = unit === 'dBR' || figure === SELECTIVITY_LOSS;
    const uncertaintyDb =
      deltaDb === null ? null : combinedDb(unshared(first, aDb, isRelative), unshared(second, bDb, isRelative));
    const isSignificant = uncertaintyDb === null ? null : Math.abs(deltaDb!) > uncertaintyDb;
    return { figure, unit, a, b, deltaDb, uncertaintyDb, isSignificant };
  });
}
