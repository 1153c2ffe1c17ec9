import { linspace } from '../../math/stats';
import { diversityGain } from '../diversity';
import type { Link } from '../link';
import { arrayGainDb, levelOverThresholdDb, podModel } from '../pod';
import { plotOf, POD_AXIS, type Plot, type Series } from '../../base/plot';
import type { CurvePoint, SimulationResult } from './result';
import { describeSimulation } from './settings';

/** One curve of the Model screen: exact, or by Monte Carlo. */
export type ModelCase = Link | SimulationResult;

export const isSimulated = (modelCase: ModelCase): modelCase is SimulationResult => 'simulated' in modelCase;

export const nameOf = (modelCase: ModelCase): string =>
  isSimulated(modelCase)
    ? describeSimulation(modelCase.settings)
    : `${modelCase.tx}×${modelCase.rx}, N_fd ${modelCase.nfd === 'infinite' ? '∞' : modelCase.nfd}`;

export interface CaseFigures {
  podAtTis: number;
  tisOverThresholdDb: number;
  levelOverThresholdDb: number;
  gainDb: number;
  /** Null for an exact case. */
  gainUncertaintyDb: number | null;
}

export function figuresOfCase(modelCase: ModelCase, gainPercent: 90 | 95): CaseFigures {
  if (isSimulated(modelCase)) {
    return {
      podAtTis: modelCase.podAtTis,
      tisOverThresholdDb: modelCase.tisOverThresholdDb,
      levelOverThresholdDb: modelCase.levelsOverThresholdDb[gainPercent]!,
      gainDb: modelCase.diversityGainsDb[gainPercent]!,
      gainUncertaintyDb: modelCase.levelUncertaintiesDb[gainPercent]!,
    };
  }
  return {
    podAtTis: podModel(modelCase).podAtTis,
    tisOverThresholdDb: -arrayGainDb(modelCase.rx),
    levelOverThresholdDb: levelOverThresholdDb(modelCase, gainPercent / 100),
    gainDb: diversityGain(modelCase, gainPercent / 100).totalDb,
    gainUncertaintyDb: null,
  };
}

const TAIL = 1e-5;

function curveOf(modelCase: ModelCase): CurvePoint[] {
  if (isSimulated(modelCase)) return modelCase.curve;
  const model = podModel(modelCase);
  const tisDb = -arrayGainDb(modelCase.rx);
  if (modelCase.nfd === 'infinite') return [TAIL, 1 - TAIL].map((pod) => ({ overThresholdDb: tisDb, pod }));
  return linspace(model.overTisDb(TAIL), model.overTisDb(1 - TAIL), 200).map((overTisDb) => ({
    overThresholdDb: tisDb + overTisDb,
    pod: model.pod(overTisDb),
  }));
}

const RAYLEIGH: Link = { tx: 1, rx: 1, nfd: 1 };

/** The PoD curves, and the same curves as CDFs: a block is lost when the fading takes more than the margin. */
export function casePlots(cases: readonly ModelCase[], gainPercent: 90 | 95): { pod: Plot; cdf: Plot } {
  const curves = [RAYLEIGH, ...cases].map(curveOf);
  const seriesOf = (pointOf: (point: CurvePoint) => { x: number; y: number }): Series[] =>
    curves.map((curve, index) => ({
      points: curve.map(pointOf),
      ...(index === 0
        ? { name: 'Rayleigh', colour: 'muted', style: 'dashed' }
        : { name: nameOf(cases[index - 1]!), colour: index - 1, style: 'line', inLegend: false }),
    }));
  const figures = cases.map((modelCase) => figuresOfCase(modelCase, gainPercent));
  const lowestDb = 5 * Math.floor(Math.min(-10, ...curves.map((curve) => curve[0]!.overThresholdDb + 2)) / 5);
  const highestDb = 5 * Math.ceil(Math.max(15, ...figures.map((row) => row.levelOverThresholdDb + 2)) / 5);
  const simulated = cases.some(isSimulated);
  const outagePercent = 100 - gainPercent;
  return {
    pod: plotOf({
      title: 'PoD, with PoD(1) marked at TIS',
      x: { label: 'Power over threshold', unit: 'dB', decimals: 2, min: lowestDb, max: highestDb },
      y: POD_AXIS,
      series: seriesOf(({ overThresholdDb, pod }) => ({ x: overThresholdDb, y: 100 * pod })),
      rules: [{ axis: 'y', value: gainPercent, label: `${gainPercent} %` }],
      marks: figures.map((row, colour) => ({ x: row.tisOverThresholdDb, y: 100 * row.podAtTis, colour })),
      simulated,
    }),
    cdf: plotOf({
      title: 'CDF against Rayleigh',
      x: { label: 'Combined gain', unit: 'dB', decimals: 2, min: -highestDb - 15, max: -lowestDb },
      y: { label: 'CDF', unit: '%', decimals: 3, min: 0.1, max: 100, log: true },
      series: seriesOf(({ overThresholdDb, pod }) => ({ x: -overThresholdDb, y: 100 * (1 - pod) })),
      rules: [{ axis: 'y', value: outagePercent, label: `${outagePercent} %` }],
      marks: figures.map((row, colour) => ({ x: -row.levelOverThresholdDb, y: outagePercent, colour })),
      simulated,
    }),
  };
}
