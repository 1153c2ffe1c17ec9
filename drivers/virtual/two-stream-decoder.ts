import type { Cell } from '../../shared/model/cell';
import { operatingPointOf } from './information-decoder';

/** In nepers of power: about 0.004 dB. */
const LAST_STEP = 0.001;
const MOST_STEPS = 40;

/** A channel that needs this much more than a cable, in nepers, never decodes. */
const HOPELESS = 20;

/**
 * An MMSE receiver for two streams, which decodes each codeword by its information as `InformationDecoder` does.
 *
 * Transmission mode 3 swaps the codewords between the two layers from one subcarrier to the next. So each codeword
 * meets both layers' SINR, and the two have the same threshold.
 */
export class TwoStreamDecoder {
  private readonly point: ReturnType<typeof operatingPointOf>;
  /** For each subcarrier: the power that each port delivers, and |det H|². */
  private terms = new Float64Array(0);

  constructor(
    cell: Cell,
    private readonly hasDeadAntenna = false,
  ) {
    this.point = operatingPointOf(cell);
  }

  /** The power of the flat channel in which one stream has the threshold that a codeword has in this 2×2 response. */
  flatPower(response: Float64Array): number {
    const meanGain = this.read(response);
    // No layer does better than it would alone, so the threshold lies above this. Secant steps climb to it.
    const lowest = Math.log(this.point.conductedSnr / meanGain);
    let [before, shortBefore, at] = [lowest, this.shortfall(lowest), lowest + 0.7];
    for (let steps = 0; steps < MOST_STEPS && Math.abs(at - before) > LAST_STEP; steps++) {
      if (at - lowest > HOPELESS) return 0;
      const short = this.shortfall(at);
      const slope = Math.max(1e-9, (shortBefore - short) / (at - before));
      [before, shortBefore] = [at, short];
      at += Math.max(-1, Math.min(2, short / slope));
    }
    // Each port has half the power.
    return this.point.conductedSnr / (2 * Math.exp(at));
  }

  /** The pairs are H11, H12, H21 and H22, receiver first. Gives the mean power that a port delivers. */
  private read(response: Float64Array): number {
    const pair = response.length / 4;
    if (this.terms.length !== 1.5 * pair) this.terms = new Float64Array(1.5 * pair);
    const second = this.hasDeadAntenna ? 0 : 1;
    let total = 0;
    for (let index = 0, out = 0; index < pair; index += 2, out += 3) {
      const aRe = response[index]!;
      const aIm = response[index + 1]!;
      const bRe = response[pair + index]!;
      const bIm = response[pair + index + 1]!;
      const cRe = second * response[2 * pair + index]!;
      const cIm = second * response[2 * pair + index + 1]!;
      const dRe = second * response[3 * pair + index]!;
      const dIm = second * response[3 * pair + index + 1]!;
      const detRe = aRe * dRe - aIm * dIm - bRe * cRe + bIm * cIm;
      const detIm = aRe * dIm + aIm * dRe - bRe * cIm - bIm * cRe;
      total += this.terms[out] = aRe * aRe + aIm * aIm + cRe * cRe + cIm * cIm;
      total += this.terms[out + 1] = bRe * bRe + bIm * bIm + dRe * dRe + dIm * dIm;
      this.terms[out + 2] = detRe * detRe + detIm * detIm;
    }
    return total / pair;
  }

  /** The nats that a symbol lacks, at this logarithm of each port's SNR. */
  private shortfall(logSnr: number): number {
    const { terms } = this;
    const { topSnr, needed } = this.point;
    const snr = Math.exp(logSnr);
    let [logs, product] = [0, 1];
    for (let index = 0; index < terms.length; index += 3) {
      const determinant = 1 + snr * (terms[index]! + terms[index + 1]! + snr * terms[index + 2]!);
      for (let other = 0; other < 2; other++) {
        const sinr = Math.min(topSnr, determinant / (1 + snr * terms[index + other]!) - 1);
        product *= (topSnr * (1 + sinr) * (1 + sinr)) / (topSnr + sinr * sinr);
      }
      if (product < 1e250) continue;
      logs += Math.log(product);
      product = 1;
    }
    return needed - ((logs + Math.log(product)) * 3) / (4 * terms.length);
  }
}
