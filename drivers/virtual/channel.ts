import { range, sum } from '../../shared/math/stats';
import { StirredField } from './field';

/** The complex response of every antenna pair at several frequencies, each of unit mean power. */
export interface Channel {
  /** Pair by pair, frequency by frequency, real and imaginary parts in turn. Reused by the next call. */
  at(anglesDeg: readonly number[], antenna: number): Float64Array;
}

/** Sub-channels that fade independently, as in the paper. */
export const iidChannel = (seed: number, pairs: number, subchannels: number): Channel =>
  new StirredField(seed, pairs * subchannels);

/** The mean over a response's antenna pairs and frequencies. */
export function meanPower(response: Float64Array): number {
  let total = 0;
  for (let index = 0; index < response.length; index++) total += response[index]! * response[index]!;
  return total / (response.length / 2);
}

/** Echoes whose mean power dies away exponentially, seen at the given offsets from the centre frequency. */
export function exponentialChannel(
  seed: number,
  pairs: number,
  delaySpreadNs: number,
  offsetsMhz: readonly number[],
): Channel {
  const spanMhz = offsetsMhz.at(-1)! - offsetsMhz[0]!;
  // Close enough to follow the decay, and for the response not to repeat within the span.
  const tapSpacingNs = Math.min(delaySpreadNs / 4, 500 / spanMhz);
  const powers = range(Math.ceil((8 * delaySpreadNs) / tapSpacingNs)).map((tap) =>
    Math.exp((-tap * tapSpacingNs) / delaySpreadNs),
  );
  const taps = powers.length;
  const total = sum(powers);
  const phasors = new Float64Array(2 * taps * offsetsMhz.length);
  offsetsMhz.forEach((offsetMhz, frequency) =>
    powers.forEach((power, tap) => {
      const phase = (-2 * Math.PI * offsetMhz * tap * tapSpacingNs) / 1000;
      const amplitude = Math.sqrt(power / total);
      phasors.set([amplitude * Math.cos(phase), amplitude * Math.sin(phase)], 2 * (frequency * taps + tap));
    }),
  );
  const field = new StirredField(seed, pairs * taps);
  const response = new Float64Array(2 * pairs * offsetsMhz.length);
  return {
    at(anglesDeg, antenna) {
      const echoes = field.at(anglesDeg, antenna);
      for (let pair = 0, out = 0; pair < pairs; pair++) {
        for (let p = 0; p < phasors.length; out += 2) {
          let re = 0;
          let im = 0;
          for (let e = 2 * pair * taps, end = e + 2 * taps; e < end; e += 2, p += 2) {
            re += echoes[e]! * phasors[p]! - echoes[e + 1]! * phasors[p + 1]!;
            im += echoes[e]! * phasors[p + 1]! + echoes[e + 1]! * phasors[p]!;
          }
          response[out] = re;
          response[out + 1] = im;
        }
      }
      return response;
    },
  };
}
