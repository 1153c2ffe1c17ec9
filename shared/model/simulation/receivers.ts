import { dbToLinear } from '../../base/units';
import { subChannelsOf } from './channel';
import type { SimulationSettings } from './settings';

/**
 * Turns draws of the channel into gains, laid out as [draw][stream]. A stream is decoded when the average power times
 * its gain reaches the threshold. As in Hussain 2015, eq. 5, sub-channels add in power.
 */
export type Detector = (field: Float64Array, gains: Float32Array) => void;

export function detectorFor(settings: SimulationSettings): Detector {
  return settings.streams === 1 ? combiner(settings) : separator(settings);
}

function combiner(settings: SimulationSettings): Detector {
  const { tx, rx } = settings;
  const subChannels = subChannelsOf(settings);
  const selects = settings.receiver === 'selection';
  return (field, gains) => {
    const size = 2 * tx * rx * subChannels;
    for (let draw = 0; draw < gains.length; draw++) {
      let combined = 0;
      for (let antenna = 0; antenna < rx; antenna++) {
        let power = 0;
        for (let row = draw * size + 2 * tx * antenna; row < (draw + 1) * size; row += 2 * tx * rx) {
          for (let at = row; at < row + 2 * tx; at++) power += field[at]! * field[at]!;
        }
        combined = selects ? Math.max(combined, power) : combined + power;
      }
      gains[draw] = combined / (tx * subChannels);
    }
  };
}

/** All three receivers need only each sub-channel's 2×2 Gram matrix: its diagonal a and b, and its determinant. */
function separator(settings: SimulationSettings): Detector {
  const { tx, rx, receiver } = settings;
  const subChannels = subChannelsOf(settings);
  const thresholdSnr = dbToLinear(settings.thresholdSnrDb);
  // HᴴH where there are two transmit antennas. Else HHᴴ, which has the same eigenvalues.
  const [terms, step, across] = tx === 2 ? [rx, 4, 2] : [tx, 2, 2 * tx];
  const grams = new Float64Array(3 * subChannels);
  const [isZeroForcing, isSvd] = [receiver === 'zf', receiver === 'svd'];
  return (field, gains) => {
    for (let out = 0, start = 0; out < gains.length; out += 2) {
      let first = 0;
      let second = 0;
      for (let subChannel = 0; subChannel < subChannels; subChannel++, start += 2 * tx * rx) {
        let a = 0;
        let b = 0;
        let re = 0;
        let im = 0;
        for (let term = 0, at = start; term < terms; term++, at += step) {
          const uRe = field[at]!;
          const uIm = field[at + 1]!;
          const vRe = field[at + across]!;
          const vIm = field[at + across + 1]!;
          a += uRe * uRe + uIm * uIm;
          b += vRe * vRe + vIm * vIm;
          re += uRe * vRe + uIm * vIm;
          im += uRe * vIm - uIm * vRe;
        }
        const cross = re * re + im * im;
        const determinant = Math.abs(a * b - cross);
        if (isZeroForcing) {
          first += determinant / b;
          second += determinant / a;
        } else if (isSvd) {
          const larger = (a + b) / 2 + Math.sqrt(((a - b) * (a - b)) / 4 + cross);
          first += larger;
          second += determinant / larger;
        } else {
          grams[3 * subChannel] = a;
          grams[3 * subChannel + 1] = b;
          grams[3 * subChannel + 2] = determinant;
          first += a;
          second += b;
        }
      }
      first /= subChannels;
      second /= subChannels;
      if (!isZeroForcing && !isSvd) {
        first = mmseGain(grams, 0, first, thresholdSnr);
        second = mmseGain(grams, 1, second, thresholdSnr);
      }
      // Each stream has half of the power.
      gains[out] = first / 2;
      gains[out + 1] = second / 2;
    }
  };
}

/**
 * MMSE's SINR is not proportional to power, so its gain g is taken at the power where the SINR is the threshold's γ:
 * g = mean of (a·g + γ·det) / (g + γ·b). That is concave, so Newton's method falls to it from the gain without interference.
 */
function mmseGain(grams: Float64Array, stream: number, upperBound: number, thresholdSnr: number): number {
  const share = 3 / grams.length;
  let gain = upperBound;
  for (let round = 0; round < 60; round++) {
    let value = 0;
    let slope = 0;
    for (let at = 0; at < grams.length; at += 3) {
      const own = grams[at + stream]!;
      const inverse = 1 / (gain + thresholdSnr * grams[at + 1 - stream]!);
      const term = (own * gain + thresholdSnr * grams[at + 2]!) * inverse;
      value += term;
      slope += (own - term) * inverse;
    }
    const fall = (gain - share * value) / (1 - share * slope);
    gain -= fall;
    if (!(fall > 1e-4 * gain)) break;
  }
  return gain;
}
