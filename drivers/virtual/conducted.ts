import { linearToDb } from '../../shared/base/units';
import type { VirtualOptions } from '../../shared/bench/virtual-options';
import { resourceBlocks, type BandwidthMhz } from '../../shared/lte/bandwidth';
import { maxThroughputMbps } from '../../shared/lte/transport-block';
import { findZero } from '../../shared/math/solve';
import type { Cell } from '../../shared/model/cell';

/** The share of blocks decoded, against dB over the threshold. */
export type Edge = (overThresholdDb: number) => number;

/** dB from the threshold, and the share of blocks decoded there. Straight lines join the knots. */
type Knots = [overThresholdDb: number, share: number][];

/** Band 7 at MCS 19, from Hussain 2015, Table 4: the 50 % level, and the 90 and 99 % levels over it. */
const PAPER_DEVICE = {
  5: {
    thresholdDbm: -89.0,
    knots: [
      [-1.0, 0],
      [0, 0.5],
      [1.3, 0.9],
      [1.9, 0.99],
      [2.0, 1],
    ] as Knots,
  },
  10: {
    thresholdDbm: -86.7,
    knots: [
      [-0.5, 0],
      [0, 0.5],
      [0.5, 0.9],
      [0.9, 0.99],
      [1.0, 1],
    ] as Knots,
  },
  20: {
    thresholdDbm: -83.4,
    knots: [
      [-0.4, 0],
      [0, 0.5],
      [0.5, 0.9],
      [1.2, 0.99],
      [1.3, 1],
    ] as Knots,
  },
};

const SHOULDER: Knots = [
  [-0.4, 0],
  [0, 0.5],
  [0.3, 0.85],
  [2.6, 0.95],
  [3, 0.99],
  [3.2, 1],
];

/** A logistic edge that goes from 10 to 90 % in 0.5 dB, like a turbo decoder's in simulation. */
const SOFT_SCALE_DB = 0.25 / Math.log(9);

/** Made up, so that bands can be told apart. The paper's band 3 figures are not known to us. */
const offsetFromBand7Db = (band: number) => (band === 7 ? 0 : band === 3 ? -0.8 : -1.5);

const nearestInPaper = (bandwidthMhz: BandwidthMhz) => (bandwidthMhz <= 5 ? 5 : bandwidthMhz === 10 ? 10 : 20);

/** The power at the receiver at which half the blocks are decoded. */
export function thresholdDbm({ band, bandwidthMhz, mcs }: Cell): number {
  const known = nearestInPaper(bandwidthMhz);
  const noiseDb = linearToDb(resourceBlocks(bandwidthMhz) / resourceBlocks(known));
  // Shannon's bound for the bits that each of the 138 data elements of a resource block must carry.
  const snrDb = (index: number) =>
    linearToDb(2 ** ((1000 * maxThroughputMbps(index, bandwidthMhz)) / (138 * resourceBlocks(bandwidthMhz))) - 1);
  return PAPER_DEVICE[known].thresholdDbm + noiseDb + (snrDb(mcs) - snrDb(19)) + offsetFromBand7Db(band);
}

/** On band 7. What sets the other bands apart is their front end, so it counts as noise. */
const NOISE_FIGURE_DB = 7;

export const noiseFigureDb = (band: number): number => NOISE_FIGURE_DB + offsetFromBand7Db(band);

const logisticEdge =
  (scaleDb: number): Edge =>
  (overDb) =>
    1 / (1 + Math.exp(-overDb / scaleDb));

/** Nothing is decoded under the first knot, and no more than the last knot's share over it. */
export const edgeThrough =
  (knots: Knots): Edge =>
  (overDb) => {
    const index = knots.findIndex(([knotDb]) => knotDb > overDb);
    if (index <= 0) return index === 0 ? 0 : knots.at(-1)![1];
    const [[lowDb, low], [highDb, high]] = [knots[index - 1]!, knots[index]!];
    return low + ((high - low) * (overDb - lowDb)) / (highDb - lowDb);
  };

export function receiverEdge(edge: VirtualOptions['edge'], bandwidthMhz: BandwidthMhz): Edge {
  if (typeof edge === 'number') return logisticEdge(edge / Math.log(0.95 / 0.05));
  if (edge === 'sharp') return (overDb) => (overDb >= 0 ? 1 : 0);
  if (edge === 'soft') return logisticEdge(SOFT_SCALE_DB);
  return edgeThrough(edge === 'shoulder' ? SHOULDER : PAPER_DEVICE[nearestInPaper(bandwidthMhz)].knots);
}

const SEARCHED_DB = 200;

/** Where an edge first reaches a share of the blocks. Infinity if it never does. */
export const reachesAtDb = (edge: Edge, share: number): number =>
  edge(SEARCHED_DB) < share ? Infinity : findZero((overDb) => edge(overDb) - share, -SEARCHED_DB, SEARCHED_DB, 1e-6);
