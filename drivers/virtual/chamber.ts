import type { Counts } from '../../shared/analysis/curve';
import { occupiedMhz } from '../../shared/lte/bandwidth';
import { hashSeed, Random } from '../../shared/math/random';
import { range } from '../../shared/math/stats';
import { antennasOf, frequencyDiversityOrder, type AntennaMode } from '../../shared/model/link';
import type { Cell } from '../../shared/steps';
import { linearToDb } from '../../shared/units';
import {
  VIRTUAL_CABLE_LOSS_DB,
  VIRTUAL_LOADINGS,
  type VirtualLoading,
  type VirtualOptions,
} from '../../shared/virtual-options';
import { Axis } from './axis';
import { exponentialChannel, iidChannel, type Channel } from './channel';
import { BenchClock } from './clock';
import { Faults } from './faults';
import { receiverEdge, thresholdDbm } from './device';

/** Turns of plate 1, plate 2 and the turntable in one stirring cycle. They share no factor, so nothing repeats sooner. */
const TURNS_PER_CYCLE = [37, 29, 11];

/** Follows from the field's cell sizes; the chamber's test measures it. */
const COHERENCE_TIMES_PER_CYCLE = 8800;

/** This far under its threshold the device misses the grant too, and answers nothing at all. */
const DTX_BELOW_DB = -8;

/** The physical world that the virtual instruments share: time, the stirrers, the field and the device in it. */
export class VirtualChamber {
  readonly clock: BenchClock;
  readonly axes: Axis[];
  readonly faults: Faults;
  antenna = 0;
  /** The device is on a cable, and the chamber plays no part. */
  isCabled = false;
  /** How many of its antennas are on, for a tester whose settings do not say. */
  receivers = 1;
  loading: VirtualLoading;
  private readonly decoding: Random;
  private cached: { key: string; channel: Channel } | null = null;

  /** `start` tells one switching-on from another, so that a resumed run does not meet the same fades again. */
  constructor(
    readonly options: VirtualOptions,
    start = 0,
  ) {
    this.clock = new BenchClock(options.speed);
    this.loading = options.loading;
    this.faults = new Faults(options.faults);
    this.decoding = new Random(options.seed, start);
    const cycleMs = COHERENCE_TIMES_PER_CYCLE * options.coherenceTimeMs;
    this.axes = TURNS_PER_CYCLE.map(
      (turns) => new Axis(this.clock, (360 * turns) / cycleMs, 360 * this.decoding.uniform()),
    );
    this.stirByItself(true);
  }

  stirByItself(isOn: boolean): void {
    if (this.options.selfStirring) for (const axis of this.axes) axis[isOn ? 'turn' : 'stop']();
  }

  stepByItself(): void {
    for (const axis of this.axes) axis.seek(axis.positionDeg() + 10 + 20 * this.decoding.uniform());
    this.clock.advance(Math.ceil(Math.max(...this.axes.map((axis) => axis.busyMs()))));
  }

  anglesDeg(atMs = this.clock.nowMs): number[] {
    return this.axes.map((axis) => axis.positionDeg(atMs));
  }

  /** How far the mean power at the device's receiver lies over its threshold, for one antenna. */
  marginDb(cell: Cell, testerLevelDbm: number): number {
    if (this.isCabled) return testerLevelDbm - VIRTUAL_CABLE_LOSS_DB - thresholdDbm(cell);
    return (
      testerLevelDbm - VIRTUAL_LOADINGS[this.loading].pathLossDb + this.options.antennaEfficiencyDb - thresholdDbm(cell)
    );
  }

  /** Sends one block in each subframe, which takes a millisecond of the bench's time. */
  transmit(cell: Cell, testerLevelDbm: number, subframes: number): Counts {
    const counts = { ack: 0, nack: 0, dtx: 0 };
    const edge = receiverEdge(this.options.edge, cell.bandwidthMhz);
    const marginDb = this.marginDb(cell, testerLevelDbm);
    const channel = this.channelFor(cell);
    const { rx } = this.workingAntennas(cell.antennas);
    const isStill = this.isCabled || this.axes.every((axis) => axis.busyMs() === 0);
    const heldSubframes = isStill ? subframes : Math.max(1, Math.floor(this.options.coherenceTimeMs / 8));
    for (let first = 0; first < subframes; first += heldSubframes) {
      const gain = this.isCabled
        ? 1
        : rx * meanPower(channel.at(this.anglesDeg(this.clock.nowMs + first), this.antenna));
      const overDb = marginDb + linearToDb(gain);
      const decoded = edge(overDb);
      for (let left = Math.min(heldSubframes, subframes - first); left > 0; left--) {
        if (this.decoding.uniform() < decoded) counts.ack++;
        else if (overDb < DTX_BELOW_DB) counts.dtx++;
        else counts.nack++;
      }
    }
    this.clock.advance(subframes);
    return counts;
  }

  private workingAntennas(mode: AntennaMode): { tx: number; rx: number } {
    return { ...antennasOf(mode), ...(this.options.deadAntenna && { rx: 1 }) };
  }

  channelFor({ earfcn, bandwidthMhz, antennas }: Cell): Channel {
    const key = `${earfcn} ${bandwidthMhz} ${antennas} ${this.loading}`;
    if (this.cached?.key === key) return this.cached.channel;
    const { coherenceBandwidthMhz, delaySpreadNs } = VIRTUAL_LOADINGS[this.loading];
    const { tx, rx } = this.workingAntennas(antennas);
    const seed = hashSeed(this.options.seed, earfcn, 10 * bandwidthMhz, tx * rx, delaySpreadNs);
    const widthMhz = occupiedMhz(bandwidthMhz);
    const count = Math.max(4, Math.ceil((4 * widthMhz) / coherenceBandwidthMhz));
    const channel =
      this.options.channel === 'iid'
        ? iidChannel(
            seed,
            tx * rx,
            this.options.subchannels ?? frequencyDiversityOrder(bandwidthMhz, coherenceBandwidthMhz),
          )
        : exponentialChannel(
            seed,
            tx * rx,
            delaySpreadNs,
            range(count).map((index) => widthMhz * ((index + 0.5) / count - 0.5)),
          );
    this.cached = { key, channel };
    return channel;
  }
}

/** Maximum-ratio combining adds the branches' powers (Hussain 2015, eq. 5). */
function meanPower(response: Float64Array): number {
  let total = 0;
  for (let index = 0; index < response.length; index++) total += response[index]! * response[index]!;
  return total / (response.length / 2);
}
