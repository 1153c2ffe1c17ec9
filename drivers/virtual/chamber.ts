import { linearToDb } from '../../shared/base/units';
import { checkReplayPlays, replayRefusal } from '../../shared/bench/replay';
import {
  extraLossDb,
  VIRTUAL_CABLE_LOSS_DB,
  VIRTUAL_LOADINGS,
  type VirtualLoading,
  type VirtualOptions,
} from '../../shared/bench/virtual-options';
import { downlinkMhz, uplinkMhz } from '../../shared/lte/bands';
import { occupiedMhz } from '../../shared/lte/bandwidth';
import type { UplinkAllocation } from '../../shared/lte/uplink';
import { Random } from '../../shared/math/random';
import { range } from '../../shared/math/stats';
import type { Cell } from '../../shared/model/cell';
import { streamCount } from '../../shared/model/link';
import type { StreamCounts } from '../roles';
import { Axis } from './axis';
import type { Channel } from './channel';
import { BenchClock } from './clock';
import { receiverEdge, thresholdDbm } from './conducted';
import { fadingOf, type Fading } from './device';
import { Faults } from './faults';
import { ReplayedDevice } from './replayed-device';
import { overStreams } from './stream-counts';
import { fullPowerDbm, Transmitter } from './transmitter';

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
  /** What the tester has spent time on. */
  readonly tally = { resets: 0, attaches: 0, retunes: 0 };
  /** The scatter of the tester's power readings. It is apart from the decoding's, which it must not disturb. */
  readonly meterNoise: Random;
  antenna = 0;
  /** The device is on a cable, and the chamber plays no part. */
  isCabled = false;
  /** An attenuator in that cable. */
  padDb = 0;
  /** How many of the device's antennas are on, where the tester sends on one port. */
  receivers = 1;
  loading: VirtualLoading;
  /** Hears why a replay will not play, which no tester's reply can say. */
  onRefusal: (reason: string) => void = () => {};
  private lastRefusal: string | null = null;
  private readonly decoding: Random;
  private readonly replay: ReplayedDevice | undefined;
  private readonly transmitter: Transmitter;
  private cached: { key: string; fading: Fading } | null = null;

  /** `start` tells one switching-on from another, so that a resumed run does not meet the same fades again. */
  constructor(
    readonly options: VirtualOptions,
    start = 0,
  ) {
    this.clock = new BenchClock(options.speed);
    this.loading = options.loading;
    this.faults = new Faults(options.faults);
    this.meterNoise = new Random(options.seed, start, -1);
    this.transmitter = new Transmitter(options);
    this.decoding = new Random(options.seed, start);
    this.replay = options.replay && new ReplayedDevice(options.replay, options, start);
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

  /** How far the mean power at the device's receiver lies over its threshold, for one antenna; in a replay, over its TIS. */
  marginDb(cell: Cell, testerLevelDbm: number): number {
    const efficiencyDb = this.isCabled ? 0 : this.options.antennaEfficiencyDb;
    const lossDb = this.lossDbAt(downlinkMhz(cell.band, cell.earfcn), cell);
    return testerLevelDbm - lossDb + efficiencyDb - this.thresholdDbm(cell);
  }

  /** Between the tester and a lossless antenna, or the cable's end. Some frequencies may lose more. */
  get pathLossDb(): number {
    return this.isCabled ? VIRTUAL_CABLE_LOSS_DB + this.padDb : VIRTUAL_LOADINGS[this.loading].pathLossDb;
  }

  /** Sends each stream a block in each subframe but a frame's `empty` ones. A subframe takes a millisecond of the bench's time. */
  transmit(cell: Cell, testerLevelDbm: number, subframes: number, empty: readonly number[] = []): StreamCounts {
    checkReplayPlays(this.options.replay, cell, this.isCabled);
    const streams = range(streamCount(cell.antennas)).map(() => ({ ack: 0, nack: 0, dtx: 0 }));
    const edge = this.replay?.edge(cell) ?? receiverEdge(this.options.edge, cell.bandwidthMhz);
    const marginDb = this.marginDb(cell, testerLevelDbm);
    const deadStream = streams.length === 2 ? this.options.deadStream : undefined;
    const gainsAt = this.gainsFor(cell);
    const heldSubframes = this.heldSubframes(subframes);
    for (let first = 0; first < subframes; first += heldSubframes) {
      const gains = gainsAt(this.clock.nowMs + first);
      // The grant is sent with transmit diversity, so the device still hears it where it cannot part two streams.
      const isDeaf = marginDb + (streams.length === 2 ? 0 : linearToDb(gains[0]!)) < DTX_BELOW_DB;
      for (const [stream, counts] of streams.entries()) {
        const isDead = stream + 1 === deadStream || (isDeaf && streams.length === 2);
        const decoded = isDead ? 0 : edge(marginDb + linearToDb(gains[stream] ?? gains[0]!));
        for (let index = first; index < Math.min(first + heldSubframes, subframes); index++) {
          if (empty.length > 0 && empty.includes(index % 10)) continue;
          if (this.decoding.uniform() < decoded) counts.ack++;
          else if (isDeaf) counts.dtx++;
          else counts.nack++;
        }
      }
    }
    this.clock.advance(subframes);
    return overStreams(streams);
  }

  /** The device's power at the tester's port in each subframe, in dBm. It sends all it can, up to `mostDbm`. */
  radiate(cell: Cell, allocation: UplinkAllocation, subframes: number, mostDbm = Infinity): number[] {
    const { clock, options, transmitter } = this;
    const sentDbm = Math.min(mostDbm, fullPowerDbm(cell, options, allocation));
    const meanDbm = sentDbm + (this.isCabled ? 0 : options.txEfficiencyDb) - this.uplinkLossDb(cell);
    const fadingDb = this.isCabled ? () => 0 : transmitter.fadingFor(cell, allocation, this.loading);
    const heldSubframes = this.heldSubframes(subframes);
    let fadeDb = 0;
    const powersDbm = range(subframes).map((index) => {
      const atMs = clock.nowMs + index;
      if (index % heldSubframes === 0) fadeDb = fadingDb(this.anglesDeg(atMs), this.antenna);
      return meanDbm + fadeDb - transmitter.sagDb(atMs);
    });
    clock.advance(subframes);
    return powersDbm;
  }

  uplinkLossDb(cell: Cell): number {
    return this.lossDbAt(uplinkMhz(cell.band, cell.earfcn) ?? 0, cell);
  }

  supports(band: number): boolean {
    return this.options.bands?.includes(band) ?? true;
  }

  /** Whether it is a replay with nothing to play for this cell. */
  refuses(cell: Partial<Cell>): boolean {
    const refusal = this.options.replay ? replayRefusal(this.options.replay, cell, this.isCabled) : null;
    if (refusal && refusal !== this.lastRefusal) this.onRefusal((this.lastRefusal = refusal));
    return refusal !== null;
  }

  channelFor(cell: Cell): Channel {
    return this.fadingFor(cell).channel;
  }

  private thresholdDbm(cell: Cell): number {
    if (!this.replay) return thresholdDbm(cell);
    return this.isCabled ? this.replay.conductedDbm! : this.replay.tisDbm(cell);
  }

  private lossDbAt(centreMhz: number, { bandwidthMhz }: Cell): number {
    return this.pathLossDb + (this.isCabled ? 0 : extraLossDb(this.options, centreMhz, occupiedMhz(bandwidthMhz)));
  }

  private get isStill(): boolean {
    return this.isCabled || this.axes.every((axis) => axis.busyMs() === 0);
  }

  /** For how many of so many subframes the field is taken to stand. */
  private heldSubframes(subframes: number): number {
    return this.isStill ? subframes : Math.max(1, Math.floor(this.options.coherenceTimeMs / 8));
  }

  /** What the field adds to the margin at each moment, as a ratio of powers: for each stream, or one for both. */
  private gainsFor(cell: Cell): (atMs: number) => number[] {
    const { replay, isStill } = this;
    // Each of two streams has its own cable, and half the power.
    if (this.isCabled) return () => [replay ? 1 : 1 / streamCount(cell.antennas)];
    if (replay)
      return (atMs) => (isStill ? replay.stillGains(this.anglesDeg(), this.antenna) : replay.turningGains(atMs));
    const { channel, gainOf } = this.fadingFor(cell);
    return (atMs) => [gainOf(channel.at(this.anglesDeg(atMs), this.antenna))];
  }

  private fadingFor(cell: Cell): Fading {
    const key = `${cell.earfcn} ${cell.bandwidthMhz} ${cell.antennas} ${cell.mcs} ${this.loading}`;
    if (this.cached?.key !== key) this.cached = { key, fading: fadingOf(cell, this.loading, this.options) };
    return this.cached.fading;
  }
}
