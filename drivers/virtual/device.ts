import { DB_PER_NEPER, linearToDb } from '../../shared/base/units';
import {
  VIRTUAL_LOADINGS,
  chamberOptionsSchema,
  type VirtualLoading,
  type VirtualOptions,
} from '../../shared/bench/virtual-options';
import { occupiedMhz } from '../../shared/lte/bandwidth';
import type { UplinkAllocation } from '../../shared/lte/uplink';
import { hashSeed, Random } from '../../shared/math/random';
import { groupBy, range, sum } from '../../shared/math/stats';
import type { Cell } from '../../shared/model/cell';
import { antennasOf, frequencyDiversityOrder, streamCount } from '../../shared/model/link';
import { exponentialChannel, iidChannel, meanPower, type Channel } from './channel';
import { reachesAtDb, receiverEdge, thresholdDbm } from './conducted';
import { StirredField } from './field';
import { InformationDecoder } from './information-decoder';
import { ReplayedDevice } from './replayed-device';
import { Subcarriers } from './subcarriers';
import { fullPowerDbm } from './transmitter';
import { TwoStreamDecoder } from './two-stream-decoder';

export { thresholdDbm };

/** A device in the chamber's field. */
export interface Fading {
  channel: Channel;
  /** The conducted threshold over the device's threshold in this state of the channel. */
  gainOf(response: Float64Array): number;
}

export function fadingOf(cell: Cell, loading: VirtualLoading, options: VirtualOptions): Fading {
  const hasTwoStreams = streamCount(cell.antennas) === 2;
  const { tx, rx } = { ...antennasOf(cell.antennas), ...(options.deadAntenna && !hasTwoStreams && { rx: 1 }) };
  const pairs = tx * rx;
  const { delaySpreadNs } = VIRTUAL_LOADINGS[loading];
  const seed = hashSeed(options.seed, cell.earfcn, 10 * cell.bandwidthMhz, pairs, delaySpreadNs);
  const streams = hasTwoStreams ? new TwoStreamDecoder(cell, options.deadAntenna) : null;
  // Maximum-ratio combining adds the branches' powers (Hussain 2015, eq. 5).
  if (options.device === 'ideal')
    return {
      channel: idealChannel(seed, pairs, cell, loading, options),
      gainOf: (each) => streams?.flatPower(each) ?? rx * meanPower(each),
    };
  const subcarriers = subcarriersOf(pairs, cell, loading);
  const decoder = new InformationDecoder(cell, subcarriers.count);
  const field = new StirredField(seed, pairs * subcarriers.components);
  return {
    channel: { at: (anglesDeg, antenna) => subcarriers.from(field.at(anglesDeg, antenna)) },
    gainOf: (response) => streams?.flatPower(response) ?? rx * decoder.flatPower(response),
  };
}

function idealChannel(
  seed: number,
  pairs: number,
  { bandwidthMhz }: Cell,
  loading: VirtualLoading,
  { channel, subchannels }: VirtualOptions,
): Channel {
  const { coherenceBandwidthMhz, delaySpreadNs } = VIRTUAL_LOADINGS[loading];
  if (channel === 'iid')
    return iidChannel(seed, pairs, subchannels ?? frequencyDiversityOrder(bandwidthMhz, coherenceBandwidthMhz));
  const widthMhz = occupiedMhz(bandwidthMhz);
  const count = Math.max(4, Math.ceil((4 * widthMhz) / coherenceBandwidthMhz));
  const offsetsMhz = range(count).map((index) => widthMhz * ((index + 0.5) / count - 0.5));
  return exponentialChannel(seed, pairs, delaySpreadNs, offsetsMhz);
}

function subcarriersOf(pairs: number, { bandwidthMhz }: Cell, loading: VirtualLoading): Subcarriers {
  const { coherenceBandwidthMhz, delaySpreadNs } = VIRTUAL_LOADINGS[loading];
  const widthMhz = occupiedMhz(bandwidthMhz);
  return new Subcarriers(
    pairs,
    Math.max(8, Math.ceil((6 * widthMhz) / coherenceBandwidthMhz)),
    widthMhz,
    delaySpreadNs,
  );
}

const LOSS_ERROR_DB = 0.008;
const LEAST_DRAWS = 1000;
const lossesDb = new Map<string, number>();

/** Set against the mean power of the same draws, so that little of their scatter is left, and drawn until that is small. */
function selectivityLossDb(cell: Cell, loading: VirtualLoading): number {
  const key = `${cell.bandwidthMhz} ${cell.antennas} ${cell.mcs} ${loading}`;
  if (!lossesDb.has(key)) {
    const { tx, rx } = antennasOf(cell.antennas);
    const subcarriers = subcarriersOf(tx * rx, cell, loading);
    const decoder = new InformationDecoder(cell, subcarriers.count);
    const drawn = new Float64Array(2 * tx * rx * subcarriers.components);
    const random = new Random(0);
    let [power, flatPower, squares, errorDb] = [0, 0, 0, Infinity];
    for (let draws = 1; draws <= LEAST_DRAWS || errorDb > LOSS_ERROR_DB; draws++) {
      random.fillNormal(drawn, Math.SQRT1_2);
      const response = subcarriers.from(drawn);
      const [mean, flat] = [meanPower(response), decoder.flatPower(response)];
      power += mean;
      flatPower += flat;
      squares += (flat - (mean * flatPower) / power) ** 2;
      errorDb = (DB_PER_NEPER * Math.sqrt(squares)) / flatPower;
    }
    lossesDb.set(key, linearToDb(power / flatPower));
  }
  return lossesDb.get(key)!;
}

/**
 * What a perfect measurement would find at the receiver's 50 % point, in the options' loading and with every antenna
 * working. For tests and benchmarks: the measuring code never sees it.
 */
export function trueTisDbm(cell: Cell, stated: Partial<VirtualOptions>): number {
  const options = chamberOptionsSchema.parse(stated);
  const { replay, device, loading, antennaEfficiencyDb } = options;
  if (replay) return new ReplayedDevice(replay, options).tisDbm(cell) - antennaEfficiencyDb;
  const idealDbm = thresholdDbm(cell) - antennaEfficiencyDb - linearToDb(antennasOf(cell.antennas).rx);
  return device === 'ideal' ? idealDbm : idealDbm + selectivityLossDb(cell, loading);
}

/** The same where the receiver loses the share `bler` of its blocks. */
export function trueTisAtBlerDbm(cell: Cell, stated: Partial<VirtualOptions>, bler: number): number {
  const options = chamberOptionsSchema.parse(stated);
  const edge = options.replay
    ? new ReplayedDevice(options.replay, options).edge(cell)
    : receiverEdge(options.edge, cell.bandwidthMhz);
  return trueTisDbm(cell, options) + reachesAtDb(edge, 1 - bler);
}

/** At full power, before it has warmed up. */
export function trueTrpDbm(cell: Cell, stated: Partial<VirtualOptions>, allocation: UplinkAllocation): number {
  const options = chamberOptionsSchema.parse(stated);
  return fullPowerDbm(cell, options, allocation) + options.txEfficiencyDb;
}

/** They leave the 95 % level uncertain by 0.04 dB in flat fading, and by less elsewhere. */
const STREAM_DRAWS = 200_000;
const BINS_PER_DB = 100;

type Histogram = [gainDb: number, share: number][];
const streamGains = new Map<string, Histogram>();

const histogramOf = (gains: readonly number[]): Histogram =>
  [...groupBy(gains, (gain) => Math.round(BINS_PER_DB * linearToDb(gain)))].map(([bin, { length }]) => [
    bin / BINS_PER_DB,
    length / gains.length,
  ]);

function drawnStreamGains(cell: Cell, options: VirtualOptions): Histogram {
  const { loading, channel, subchannels } = options;
  const key = `${cell.band} ${cell.bandwidthMhz} ${cell.mcs} ${loading} ${channel} ${subchannels}`;
  if (!streamGains.has(key)) {
    const subcarriers = channel === 'iid' ? null : subcarriersOf(4, cell, loading);
    const order = frequencyDiversityOrder(cell.bandwidthMhz, VIRTUAL_LOADINGS[loading].coherenceBandwidthMhz);
    const drawn = new Float64Array(8 * (subcarriers?.components ?? subchannels ?? order));
    const [decoder, random] = [new TwoStreamDecoder(cell), new Random(0)];
    const draw = () => {
      random.fillNormal(drawn, Math.SQRT1_2);
      return decoder.flatPower(subcarriers?.from(drawn) ?? drawn);
    };
    streamGains.set(key, histogramOf(range(STREAM_DRAWS).map(draw)));
  }
  return streamGains.get(key)!;
}

/** The level at which two streams give the share `pod` of their maximum, with every antenna and stream working. */
export function trueStreamLevelDbm(cell: Cell, stated: Partial<VirtualOptions>, pod: number): number {
  const options = chamberOptionsSchema.parse(stated);
  const replay = options.replay && new ReplayedDevice(options.replay, options);
  const edge = replay?.edge(cell) ?? receiverEdge(options.edge, cell.bandwidthMhz);
  const gains = replay ? histogramOf(replay.gains.flat()) : drawnStreamGains(cell, options);
  const overDb = reachesAtDb((marginDb) => sum(gains.map(([gainDb, share]) => share * edge(marginDb + gainDb))), pod);
  return (replay?.tisDbm(cell) ?? thresholdDbm(cell)) + overDb - options.antennaEfficiencyDb;
}
