import { channelSource, subChannelsOf } from './channel';
import { BINS, countGains } from './histogram';
import { detectorFor } from './receivers';
import type { SimulationSettings } from './settings';

/** Some tens of milliseconds of work, which is all that a cancel or another task has to wait for. */
const NUMBERS_PER_CHUNK = 2 ** 22;
/** Small enough to stay in the processor's cache between the steps. */
const NUMBERS_PER_BLOCK = 2 ** 12;

const numbersPerDraw = (settings: SimulationSettings) => 2 * settings.tx * settings.rx * subChannelsOf(settings);

/** It depends on the settings alone, so that the number of workers cannot change what is drawn. */
function drawsPerChunk(settings: SimulationSettings): number {
  const mixingCost = settings.profile === 'exponential' ? subChannelsOf(settings) / 6 : 1;
  return Math.ceil(NUMBERS_PER_CHUNK / (numbersPerDraw(settings) * mixingCost));
}

export const chunkCount = (settings: SimulationSettings): number => Math.ceil(settings.draws / drawsPerChunk(settings));

// Kept between chunks: buffers lie outside the heap, so tens of megabytes of dead ones pile up before a collection.
const scratch = { counts: new Uint32Array(2 * BINS), field: new Float64Array(0) };

/**
 * One chunk's histogram of gains, from a random stream of its own.
 * Each run of filled bins is -(first bin) - 1, then its counts.
 */
export function simulateChunk(settings: SimulationSettings, index: number): Int32Array {
  const { streams } = settings;
  const size = numbersPerDraw(settings);
  const fill = channelSource(settings, index);
  const detect = detectorFor(settings);
  const counts = scratch.counts.fill(0);
  const blockDraws = Math.ceil(NUMBERS_PER_BLOCK / size);
  if (scratch.field.length !== blockDraws * size) scratch.field = new Float64Array(blockDraws * size);
  let { field } = scratch;
  let gains = new Float32Array(blockDraws * streams);
  const draws = Math.min(drawsPerChunk(settings), settings.draws - index * drawsPerChunk(settings));
  for (let left = draws; left > 0; left -= blockDraws) {
    if (left < blockDraws) [field, gains] = [field.subarray(0, left * size), gains.subarray(0, left * streams)];
    fill(field);
    detect(field, gains);
    countGains(gains, streams, counts);
  }
  const runs: number[] = [];
  for (let bin = 0; bin < streams * BINS; bin++) {
    if (counts[bin] === 0) continue;
    if (bin === 0 || counts[bin - 1] === 0) runs.push(-bin - 1);
    runs.push(counts[bin]!);
  }
  return Int32Array.from(runs);
}

export const emptyTotals = ({ streams }: SimulationSettings): Float64Array => new Float64Array(streams * BINS);

/** Whole numbers add exactly, so the order in which chunks arrive does not matter. */
export function addChunk(totals: Float64Array, runs: Int32Array): void {
  let bin = 0;
  for (const entry of runs) {
    if (entry < 0) bin = -entry - 1;
    else totals[bin++]! += entry;
  }
}
