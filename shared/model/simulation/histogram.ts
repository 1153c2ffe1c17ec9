// A gain's bin is the exponent and top 8 fraction bits of its 32-bit float, which needs no logarithm.
// That is 256 bins to an octave, each under 0.017 dB wide, from -169 to +36 dB.
const PER_OCTAVE = 256;
const SHIFT = 15;
const LOWEST_OCTAVE = -56;
const FIRST_BIN = (127 + LOWEST_OCTAVE) * PER_OCTAVE;
export const BINS = 68 * PER_OCTAVE;

/** Counts gains, laid out as [draw][stream], into one run of BINS for each stream. */
export function countGains(gains: Float32Array, streams: number, counts: Uint32Array): void {
  const bits = new Int32Array(gains.buffer, gains.byteOffset, gains.length);
  for (let stream = 0; stream < streams; stream++) {
    for (let at = stream; at < bits.length; at += streams)
      counts[stream * BINS + Math.min(BINS - 1, Math.max(0, (bits[at]! >> SHIFT) - FIRST_BIN))]!++;
  }
}

const lowerEdge = (bin: number) =>
  2 ** (Math.floor(bin / PER_OCTAVE) + LOWEST_OCTAVE) * (1 + (bin % PER_OCTAVE) / PER_OCTAVE);

/** The distribution of the gain, taken as even within each bin. */
export class GainDistribution {
  /** The share of the gains under each bin's lower edge. */
  private readonly below = new Float64Array(BINS + 1);

  /** Where `counts` holds several streams, they are pooled. */
  constructor(counts: Float64Array) {
    let total = 0;
    for (let bin = 0; bin < BINS; bin++) {
      for (let at = bin; at < counts.length; at += BINS) total += counts[at]!;
      this.below[bin + 1] = total;
    }
    this.below = this.below.map((count) => count / total);
  }

  shareBelow(gain: number): number {
    const octave = Math.floor(Math.log2(gain));
    const place = (octave - LOWEST_OCTAVE + gain / 2 ** octave - 1) * PER_OCTAVE;
    if (!(place > 0)) return 0;
    const bin = Math.floor(place);
    return bin >= BINS ? 1 : this.below[bin]! + (place - bin) * (this.below[bin + 1]! - this.below[bin]!);
  }

  /** For a share above 0 and up to 1. */
  quantile(share: number): number {
    const bin = this.below.findIndex((below) => below >= share) - 1;
    const within = (share - this.below[bin]!) / (this.below[bin + 1]! - this.below[bin]!);
    return lowerEdge(bin) + within * (lowerEdge(bin + 1) - lowerEdge(bin));
  }

  meanOf(valueAt: (gain: number) => number): number {
    let total = 0;
    for (let bin = 0; bin < BINS; bin++) {
      const share = this.below[bin + 1]! - this.below[bin]!;
      if (share > 0) total += share * valueAt((lowerEdge(bin) + lowerEdge(bin + 1)) / 2);
    }
    return total;
  }
}
