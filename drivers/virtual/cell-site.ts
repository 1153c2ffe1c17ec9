import { clamp } from '../../shared/base/units';
import { BANDS } from '../../shared/lte/bands';
import { resourceBlocks } from '../../shared/lte/bandwidth';
import { uplinkFor, type UplinkAllocation } from '../../shared/lte/uplink';
import { range } from '../../shared/math/stats';
import type { Cell } from '../../shared/model/cell';
import type { StreamCounts } from '../roles';
import type { VirtualChamber } from './chamber';
import { added, countsApart, overStreams } from './stream-counts';
import { VirtualCall, type VirtualCallState } from './virtual-call';

/** The device can attach a little under the level that its data channel needs. */
const ATTACH_MARGIN_DB = -5;

const DEVICE_POWER_DBM = 23;
const CREST_DB = 6;

/** Made up: how far under the top of its range the tester can still decode the uplink. */
const INPUT_SPAN_DB = 40;

/** Made up: how far under that top it can measure power, and the scatter of a reading. */
const POWER_SPAN_DB = 50;
const READING_NOISE_DB = 0.05;

/** Made up: what a wider uplink than the test's costs the device's receiver, and what any other spares it. */
const LEAKAGE_DB = 1.5;

const LEVEL_PIVOT_DBM = -60;

/** What a tester's settings put on the air, and listen for. */
export interface Radio extends Omit<Cell, 'band' | 'antennas'> {
  /** Left out, that of the channel. */
  band?: number;
  ports: 1 | 2;
  streams: 1 | 2;
  /** How many outputs carry the level, each in full. */
  outputs: number;
  paDb: number;
  downlinkBlocks: number;
  emptySubframes: number[];
  uplink: UplinkAllocation;
  /** The top of the input's range, at the connector. */
  inputTopDbm: number;
  /** The cell's cap on the device's power. */
  pMaxDbm: number;
  /** What power control steers for at the connector. Infinity while it says only "up". */
  targetDbm: number;
}

/** Of one subframe, at the connector. Outside the input's range it is held at the range's end. */
export interface PowerReading {
  fit: CellSite['input'] | 'silent';
  powerDbm: number;
}

/** What any LTE tester does, whatever its commands: a carrier, a call, and a count of blocks. */
export class CellSite {
  readonly call: VirtualCall;
  rfOn = false;
  levelDbm = -60;
  /** Of the last measurement; null if there was none, or the call was down. */
  counts: StreamCounts | null = null;
  /** How the uplink lay in the input's range during it. */
  input: 'ranged' | 'overdriven' | 'underdriven' = 'ranged';

  constructor(
    private readonly chamber: VirtualChamber,
    private readonly radio: () => Radio,
    private readonly restart: () => void,
  ) {
    this.call = new VirtualCall(chamber);
  }

  /** Says whether the output is now as asked. No error is raised where it is not. */
  setRf(isOn: boolean): boolean {
    if (!isOn && this.rfOn && this.chamber.faults.strikes('rf-off-not-taken')) return false;
    this.rfOn = isOn;
    if (!isOn) this.call.drop();
    return true;
  }

  setLevel(levelDbm: number): void {
    if (Math.abs(levelDbm - this.levelDbm) > 0.15 && this.chamber.faults.strikes('level-not-taken')) return;
    this.levelDbm = levelDbm;
  }

  state(): VirtualCallState {
    const { call, chamber } = this;
    if (call.state === 'off') return 'off';
    const cell = this.cell();
    // A driver may set the MCS only once the call is up.
    if (
      this.rfOn &&
      cell &&
      (call.state === 'handover' || chamber.supports(cell.band)) &&
      !chamber.refuses({ ...cell, mcs: undefined })
    )
      return call.poll(this.isHeard());
    call.drop();
    return call.state;
  }

  /** What the device has told the tester, which is nothing until it has attached. */
  device(): { imei: string; bands: number[] } | null {
    const { chamber, call } = this;
    if (call.state === 'off' || call.state === 'waiting') return null;
    return {
      imei: chamber.options.imei,
      bands: BANDS.map(({ band }) => band).filter((band) => chamber.supports(band)),
    };
  }

  /** A device that cannot hear the command to move is lost. */
  handOver(earfcn: number, endsIn: 'attached' | 'connected', arrive: (hasMoved: boolean) => void): void {
    if (this.isHeard()) this.call.handOver(endsIn, arrive, this.chamber.supports(bandOfChannel(earfcn) ?? 0));
    else this.call.drop();
  }

  /** What the tester's input makes of the device in each of so many subframes. */
  readPower(subframes: number): PowerReading[] {
    const { chamber, call } = this;
    const [cell, radio] = [this.cell(), this.radio()];
    this.begin();
    const fault = call.state === 'connected' && call.silentMs === 0 ? chamber.faults.take('silent-device') : null;
    if (fault) call.fallSilent(fault);
    if (chamber.faults.strikes('dropped-call')) call.drop();
    const sends = cell && call.state === 'connected';
    const silent = sends ? Math.min(subframes, Math.ceil(call.silentMs)) : subframes;
    chamber.clock.advance(silent);
    const [topDbm, bottomDbm] = [radio.inputTopDbm - CREST_DB, radio.inputTopDbm - POWER_SPAN_DB];
    const readingOf = (dbm: number): PowerReading => ({
      fit: dbm > topDbm ? 'overdriven' : dbm < bottomDbm ? 'underdriven' : 'ranged',
      powerDbm: clamp(dbm, bottomDbm, topDbm) + READING_NOISE_DB * chamber.meterNoise.normal(),
    });
    const mostDbm = (sent: Cell) => Math.min(radio.pMaxDbm, radio.targetDbm + chamber.uplinkLossDb(sent));
    const heard = sends ? chamber.radiate(cell, radio.uplink, subframes - silent, mostDbm(cell)) : [];
    if (chamber.faults.strikes('restart')) this.restart();
    return [
      ...range(silent).map((): PowerReading => ({ fit: 'silent', powerDbm: bottomDbm })),
      ...heard.map(readingOf),
    ];
  }

  measure(subframes: number): void {
    const { faults, options } = this.chamber;
    const [cell, radio] = [this.cell(), this.radio()];
    this.begin();
    // The chamber has no model of a block on part of the band.
    const isPlayed =
      cell &&
      this.call.state === 'connected' &&
      !this.chamber.refuses(cell) &&
      radio.downlinkBlocks === resourceBlocks(cell.bandwidthMhz);
    const headroomDb = radio.inputTopDbm - (DEVICE_POWER_DBM - this.chamber.pathLossDb);
    this.input = headroomDb < CREST_DB ? 'overdriven' : headroomDb > INPUT_SPAN_DB ? 'underdriven' : 'ranged';
    this.counts = isPlayed ? this.count(cell, radio, subframes) : null;
    const isDeaf = options.dropsWhenDeaf && this.counts?.ack === 0 && this.counts.nack === 0;
    if (this.counts && (faults.strikes('dropped-call') || isDeaf)) {
      // As a real tester may, it goes on counting the blocks that nobody answers.
      this.counts = overStreams(range(radio.streams).map(() => ({ ack: 0, nack: 0, dtx: blocksIn(subframes, radio) })));
      this.call.drop();
    }
    if (faults.strikes('restart')) this.restart();
  }

  private begin(): void {
    const { faults, options, axes, clock } = this.chamber;
    faults.batchCount++;
    clock.advance(options.timing.betweenCountsMs);
    if (axes[0]!.busyMs() > 0 && faults.strikes('stalled-stirrer')) axes[0]!.stop();
  }

  /** Whole frames are answered or not, so that each part of a batch starts at subframe 0. */
  private count(cell: Cell, radio: Radio, subframes: number): StreamCounts {
    const { chamber, call } = this;
    const levelDbm = this.sentDbm(radio) - leakageDb(cell, radio.uplink);
    const transmit = (length: number) => chamber.transmit(cell, levelDbm, length, radio.emptySubframes);
    const fault = call.silentMs > 0 ? null : chamber.faults.take('silent-device');
    if (!fault && call.silentMs === 0) return transmit(subframes);
    const before = fault ? 10 * Math.floor(subframes / 20) : 0;
    const first = transmit(before);
    if (fault) call.fallSilent(fault);
    const silent = Math.min(subframes - before, 10 * Math.ceil(call.silentMs / 10));
    chamber.clock.advance(silent);
    const last = transmit(subframes - before - silent);
    const unanswered = { ack: 0, nack: 0, dtx: blocksIn(silent, radio) };
    return overStreams(countsApart(first).map((own, stream) => added([own, unanswered, countsApart(last)[stream]!])));
  }

  /** The data's power over all outputs. The level and P_A hold for each. */
  private sentDbm({ outputs, ports, paDb }: Radio): number {
    const { levelSlope, twoPortExcessDb } = this.chamber.options;
    const slopeErrorDb = (levelSlope - 1) * (this.levelDbm - LEVEL_PIVOT_DBM);
    return this.levelDbm + slopeErrorDb + (paDb + 3 * (outputs - 1)) + (ports === 2 ? twoPortExcessDb : 0);
  }

  private isHeard(): boolean {
    const cell = this.cell();
    return (
      cell !== null && this.chamber.supports(cell.band) && this.chamber.marginDb(cell, this.levelDbm) > ATTACH_MARGIN_DB
    );
  }

  /** Null while the settings do not describe one. How many antennas receive is not the tester's to say. */
  private cell(): Cell | null {
    const { band: stated, earfcn, bandwidthMhz, mcs, ports, streams } = this.radio();
    const band = bandOfChannel(earfcn);
    const antennas = streams === 2 ? '2x2-sm' : ports === 2 ? '2x2' : this.chamber.receivers === 2 ? '1x2' : '1x1';
    return band && band === (stated ?? band) ? { band, earfcn, bandwidthMhz, antennas, mcs } : null;
  }
}

const bandOfChannel = (earfcn: number) =>
  BANDS.find(({ firstEarfcn, lastEarfcn }) => earfcn >= firstEarfcn && earfcn <= lastEarfcn)?.band;

const blocksIn = (subframes: number, { emptySubframes }: Radio) =>
  range(subframes).filter((index) => !emptySubframes.includes(index % 10)).length;

function leakageDb(cell: Cell, { blocks, start }: UplinkAllocation): number {
  const usual = uplinkFor(cell);
  if (blocks === usual.blocks && start === usual.start) return 0;
  return blocks > usual.blocks ? LEAKAGE_DB : -LEAKAGE_DB;
}

/** A reset by command. A restart after a fault takes none of the driver's time. */
export function spendReset({ clock, options, tally }: VirtualChamber): void {
  tally.resets++;
  clock.idle(options.timing.resetMs);
}
