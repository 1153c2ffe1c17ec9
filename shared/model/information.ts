import { resourceBlocks, type BandwidthMhz } from '../lte/bandwidth';
import { maxThroughputMbps, modulationOf } from '../lte/transport-block';
import { findZero } from '../math/solve';
import { range, sum } from '../math/stats';
import { clamp, dbToLinear } from '../base/units';

/** The share of a coded bit that gets through, against the signal-to-noise ratio in dB. */
export type Information = (snrDb: number) => number;

const GRID = { fromDb: -40, stepDb: 0.25, count: 321 };

/** Of the noise, in standard deviations. The trapezoid rule converges very fast under a Gaussian weight. */
const NOISE = range(31).map((index) => (index - 15) / 3);
const NOISE_WEIGHTS = NOISE.map((noise) => Math.exp(-(noise ** 2) / 2));

/** Square QAM is two Gray-coded amplitude signals, each with half the bits and the same signal-to-noise ratio. */
function bitInterleaved(bitsPerSymbol: number, snrDb: number): number {
  const bits = bitsPerSymbol / 2;
  const levels = 2 ** bits;
  const spacing = 2 * Math.sqrt((3 * dbToLinear(snrDb)) / (levels * levels - 1));
  const likelihoods = new Float64Array(levels);
  let doubt = 0;
  // The upper half of the levels mirrors the lower.
  for (let sent = 0; sent < levels / 2; sent++) {
    for (let node = 0; node < NOISE.length; node++) {
      let all = 0;
      for (let level = 0; level < levels; level++)
        all += likelihoods[level] = Math.exp(-((NOISE[node]! + (sent - level) * spacing) ** 2) / 2);
      for (let bit = 0; bit < bits; bit++) {
        let agreeing = 0;
        for (let level = 0; level < levels; level++)
          if (!((level ^ (level >> 1) ^ sent ^ (sent >> 1)) & (1 << bit))) agreeing += likelihoods[level]!;
        doubt += NOISE_WEIGHTS[node]! * Math.log2(all / agreeing);
      }
    }
  }
  return 1 - doubt / (sum(NOISE_WEIGHTS) * bits * (levels / 2));
}

const tables = new Map<number, Float64Array>();

/** The bit-interleaved information of the MCS's modulation. */
export function informationOf(mcs: number): Information {
  const { bitsPerSymbol } = modulationOf(mcs);
  const table =
    tables.get(bitsPerSymbol) ??
    Float64Array.from(range(GRID.count), (node) => bitInterleaved(bitsPerSymbol, GRID.fromDb + node * GRID.stepDb));
  tables.set(bitsPerSymbol, table);
  return (snrDb) => {
    const place = clamp((snrDb - GRID.fromDb) / GRID.stepDb, 0, GRID.count - 1.000001);
    const node = Math.floor(place);
    return table[node]! + (place - node) * (table[node + 1]! - table[node]!);
  };
}

/** Of a resource block's 168 elements, those left by control and reference signals. */
const DATA_ELEMENTS = 132;

/** How much more a real decoder needs than the code rate alone would. The one fitted constant of the model. */
export const DECODER_GAP_DB = 2;

/** The signal-to-noise ratio at which a receiver decodes half the blocks in a flat channel. */
export function operatingPointDb(mcs: number, bandwidthMhz: BandwidthMhz): number {
  const codedBits = DATA_ELEMENTS * resourceBlocks(bandwidthMhz) * modulationOf(mcs).bitsPerSymbol;
  const codeRate = (1000 * maxThroughputMbps(mcs, bandwidthMhz)) / codedBits;
  const information = informationOf(mcs);
  return DECODER_GAP_DB + findZero((snrDb) => information(snrDb) - codeRate, -20, 35, 1e-6);
}
