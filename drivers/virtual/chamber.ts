import { linearToDb } from '../../shared/base/units';
import { checkReplayPlays, replayRefusal } from '../../shared/bench/replay';
import {
  VIRTUAL_CABLE_LOSS_DB,
  VIRTUAL_LOADINGS,
  type VirtualLoading,
  type VirtualOptions,
} from '../../shared/bench/virtual-options';
import type { Counts } from '../../shared/lte/batch';
import { Random } from '../../shared/math/random';
import type { Cell } from '../../shared/model/cell';
import { Axis } from './axis';
import type { Channel } from './channel';
import { BenchClock } from './clock';
import { receiverEdge, thresholdDbm } from './conducted';
import { fadingOf, type Fading } from './device';
import { Faults } from './faults';
import { ReplayedDevice } from './replayed-device';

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
  private cached: { key: string; fading: Fading } | null = null;

  /** `start` tells one switching-on from another, so that a resumed run does not meet the same fades again. */
  constructor(
    readonly options: VirtualOptions,
    start = 0,
  ) {
    this.clock = new BenchClock(options.speed);
    this.loading = options.loading;
    this.faults = new Faults(options.faults);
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
    return testerLevelDbm - this.pathLossDb + efficiencyDb - this.thresholdDbm(cell);
  }

  /** Between the tester and a lossless antenna, or the cable's end. It is the same both ways. */
  get pathLossDb(): number {
    return this.isCabled ? VIRTUAL_CABLE_LOSS_DB + this.padDb : VIRTUAL_LOADINGS[this.loading].pathLossDb;
  }

  /** Sends a block in each subframe but a frame's `empty` ones. A subframe takes a millisecond of the bench's time. */
  transmit(cell: Cell, testerLevelDbm: number, subframes: number, empty: readonly number[] = []): Counts {
    checkReplayPlays(this.options.replay, cell, this.isCabled);
    const counts = { ack: 0, nack: 0, dtx: 0 };
    const edge = this.replay?.edge(cell) ?? receiverEdge(this.options.edge, cell.bandwidthMhz);
    const marginDb = this.marginDb(cell, testerLevelDbm);
    const isStill = this.isCabled || this.axes.every((axis) => axis.busyMs() === 0);
    const gainAt = this.gainFor(cell, isStill);
    const heldSubframes = isStill ? subframes : Math.max(1, Math.floor(this.options.coherenceTimeMs / 8));
    for (let first = 0; first < subframes; first += heldSubframes) {
      const overDb = marginDb + linearToDb(gainAt(this.clock.nowMs + first));
      const decoded = edge(overDb);
      for (let index = first; index < Math.min(first + heldSubframes, subframes); index++) {
        if (empty.length > 0 && empty.includes(index % 10)) continue;
        if (this.decoding.uniform() < decoded) counts.ack++;
        else if (overDb < DTX_BELOW_DB) counts.dtx++;
        else counts.nack++;
      }
    }
    this.clock.advance(subframes);
    return counts;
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

  /** What the field adds to the margin at each moment, as a ratio of powers. */
  private gainFor(cell: Cell, isStill: boolean): (atMs: number) => number {
    const { replay } = this;
    if (this.isCabled) return () => 1;
    if (replay)
      return (atMs) => (isStill ? replay.stillGain(this.anglesDeg(), this.antenna) : replay.turningGain(atMs));
    const { channel, gainOf } = this.fadingFor(cell);
    return (atMs) => gainOf(channel.at(this.anglesDeg(atMs), this.antenna));
  }

  private fadingFor(cell: Cell): Fading {
    const key = `${cell.earfcn} ${cell.bandwidthMhz} ${cell.antennas} ${cell.mcs} ${this.loading}`;
    if (this.cached?.key !== key) this.cached = { key, fading: fadingOf(cell, this.loading, this.options) };
    return this.cached.fading;
  }
}
