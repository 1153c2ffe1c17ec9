import { linspace, mean, range } from '../../shared/math/stats';
import { dbToLinear } from '../../shared/base/units';
import type { VirtualChamber } from './chamber';
import { ReferenceAntenna } from './reference-antenna';

/** How a careless colleague left the analyser. Only its correction is as it should be. */
export const AS_LEFT = {
  /** 1 is off. */
  averages: 8,
  smoothingPoints: 31,
  activeTrace: 1,
  sweepType: 'LOG',
  isSourceOn: false,
  triggerSource: 'EXT',
  isContinuous: true,
  sweepCount: 20,
  correction: 'interpolates' as 'interpolates' | 'only on its span' | 'off',
};
export type AnalyserState = typeof AS_LEFT;

/** The loss of the test cables, which the correction takes out. */
const UNCORRECTED_DB = -3;

export interface Trace {
  name: string;
  parameter: string;
  values: Float64Array;
  /** How many sweeps its average holds. */
  sweeps: number;
}

/** An analyser's one channel: what a sweep puts into each trace, whatever the make calls things. */
export class AnalyserChannel {
  readonly stimulus = { startHz: 1e9, stopHz: 2e9, points: 201 };
  readonly traces: Trace[] = [];
  ifBandwidthHz = 10_000;
  private cached: { key: string; antenna: ReferenceAntenna } | null = null;

  constructor(
    private readonly chamber: VirtualChamber,
    readonly state: AnalyserState,
  ) {}

  frequenciesHz(): number[] {
    const { startHz, stopHz, points } = this.stimulus;
    return this.state.sweepType === 'LIN'
      ? linspace(startHz, stopHz, points)
      : linspace(Math.log(startHz), Math.log(stopHz), points).map(Math.exp);
  }

  setStimulus(key: keyof AnalyserChannel['stimulus'], value: number): void {
    if (this.stimulus[key] === value) return;
    this.stimulus[key] = value;
    if (this.state.correction === 'only on its span') this.state.correction = 'off';
    for (const trace of this.traces) Object.assign(trace, this.blank());
  }

  addTrace(name: string, parameter: string): void {
    this.traces.push({ name, parameter, ...this.blank() });
  }

  /** Each trace is measured, and its sweeps are averaged before anyone can read them. Assumed: only a new stimulus restarts that. */
  sweep(): void {
    const { chamber, state } = this;
    const key = JSON.stringify([this.stimulus, state.sweepType, chamber.loading]);
    if (this.cached?.key !== key) this.cached = { key, antenna: new ReferenceAntenna(chamber, this.frequenciesHz()) };
    const { antenna } = this.cached;
    const gain = state.correction === 'off' ? Math.sqrt(dbToLinear(UNCORRECTED_DB)) : 1;
    for (const trace of this.traces) {
      const fresh = !state.isSourceOn ? antenna.noiseOnly() : trace.parameter === 'S21' ? antenna.s21() : antenna.s22();
      const weight = 1 / Math.min(++trace.sweeps, state.averages);
      trace.values = fresh.map((value, index) => weight * gain * value + (1 - weight) * trace.values[index]!);
    }
    chamber.clock.advance(Math.ceil((1000 * this.stimulus.points) / this.ifBandwidthHz));
  }

  asDisplayed({ values }: Trace): Float64Array {
    const reach = this.state.smoothingPoints >> 1;
    return values.map((_, index) =>
      mean(range(2 * reach + 1).flatMap((step) => values[index + 2 * (step - reach)] ?? [])),
    );
  }

  private blank(): Pick<Trace, 'values' | 'sweeps'> {
    return { values: new Float64Array(2 * this.stimulus.points), sweeps: 0 };
  }
}
