import { fourier, powerOfTwoFrom } from '../../shared/math/fourier';
import { hashSeed, Random } from '../../shared/math/random';
import { range, sum } from '../../shared/math/stats';
import { dbToLinear } from '../../shared/base/units';
import { extraLossDb, loadingFacts, VIRTUAL_FEED_LOSS_DB } from '../../shared/bench/virtual-options';
import type { VirtualChamber } from './chamber';
import { StirredField } from './field';

/** A return loss of 10 dB. Left uncorrected, it would cost 0.46 dB. */
const REFLECTION = Math.sqrt(0.1);
const REFLECTION_DELAY_NS = 3;
const NOISE_DB = -90;

/** A lossless but mismatched antenna in the chamber, as an analyser sees it at evenly spaced frequencies. */
export class ReferenceAntenna {
  private readonly size: number;
  private readonly amplitudes: number[];
  /** As amplitudes, at each frequency. */
  private readonly extraGains: number[];
  private readonly field: StirredField;
  private readonly noise: Random;
  private readonly reflection: Float64Array;

  constructor(
    private readonly chamber: VirtualChamber,
    private readonly frequenciesHz: readonly number[],
  ) {
    const { delaySpreadNs, pathLossDb } = loadingFacts(chamber.loading, chamber.options);
    const stepHz = (frequenciesHz[1] ?? 0) - frequenciesHz[0]!;
    this.size = powerOfTwoFrom(4 * frequenciesHz.length);
    const tapSpacingNs = 1e9 / (this.size * Math.max(1, stepHz));
    // Echoes later than 1 / step fold back onto earlier ones, which leaves an exponential's shape as it is.
    const taps = Math.min(this.size, Math.ceil((12 * delaySpreadNs) / tapSpacingNs));
    const powers = range(taps).map((tap) => Math.exp((-tap * tapSpacingNs) / delaySpreadNs));
    const scale = (dbToLinear(VIRTUAL_FEED_LOSS_DB - pathLossDb) * (1 - REFLECTION ** 2)) / sum(powers);
    this.amplitudes = powers.map((power) => Math.sqrt(scale * power));
    this.extraGains = frequenciesHz.map((hz) => Math.sqrt(dbToLinear(-extraLossDb(chamber.options, hz / 1e6))));
    const seed = hashSeed(chamber.options.seed, Math.round(frequenciesHz[0]! / 1000), taps, delaySpreadNs);
    this.field = new StirredField(seed, taps);
    this.noise = new Random(seed, -1);
    const phases = frequenciesHz.map((hz) => (-2 * Math.PI * hz * REFLECTION_DELAY_NS) / 1e9);
    this.reflection = Float64Array.from(
      phases.flatMap((phase) => [REFLECTION * Math.cos(phase), REFLECTION * Math.sin(phase)]),
    );
  }

  s21(): Float64Array {
    const echoes = this.field.at(this.chamber.anglesDeg(), this.chamber.antenna);
    const taps = new Float64Array(2 * this.size);
    for (let index = 0; index < echoes.length; index++) taps[index] = echoes[index]! * this.amplitudes[index >> 1]!;
    const response = fourier(taps, 'transform').subarray(0, 2 * this.frequenciesHz.length);
    return this.withNoise(response.map((value, index) => value * this.extraGains[index >> 1]!));
  }

  s22(): Float64Array {
    return this.withNoise(this.reflection);
  }

  /** What the analyser's receiver gets with the source off. */
  noiseOnly(): Float64Array {
    return this.withNoise(new Float64Array(this.reflection.length));
  }

  private withNoise(values: Float64Array): Float64Array {
    const deviation = Math.sqrt(dbToLinear(NOISE_DB) / 2);
    return values.map((value) => value + deviation * this.noise.normal());
  }
}
