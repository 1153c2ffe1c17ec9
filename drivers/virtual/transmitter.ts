import { linearToDb } from '../../shared/base/units';
import { loadingFacts, type VirtualLoading, type VirtualOptions } from '../../shared/bench/virtual-options';
import type { UplinkAllocation } from '../../shared/lte/uplink';
import { hashSeed } from '../../shared/math/random';
import type { Cell } from '../../shared/model/cell';
import { iidChannel, meanPower, type Channel } from './channel';
import { StirredField } from './field';
import { Subcarriers } from './subcarriers';

/** With QPSK on more blocks than these, a device may send 1 dB less (3GPP TS 36.101 table 6.2.3-1). This one does. */
const MOST_BLOCKS_AT_FULL_POWER = { 1.4: 5, 3: 4, 5: 8, 10: 12, 15: 16, 20: 18 };
const REDUCTION_DB = 1;

/** Made up: it gets no hotter than this. */
const DEEPEST_SAG_DB = 10;

const BLOCK_MHZ = 0.18;

/** At the antenna port, while the device is cool. */
export const fullPowerDbm = ({ bandwidthMhz }: Cell, options: VirtualOptions, { blocks }: UplinkAllocation): number =>
  options.txPowerDbm - (blocks > MOST_BLOCKS_AT_FULL_POWER[bandwidthMhz] ? REDUCTION_DB : 0);

/** The device's one transmit antenna, and its own channel to the fixed antennas. */
export class Transmitter {
  private warmsFromMs: number | undefined;
  private cached: { key: string; channel: Channel } | null = null;

  constructor(private readonly options: VirtualOptions) {}

  sagDb(atMs: number): number {
    this.warmsFromMs ??= atMs;
    return Math.min(DEEPEST_SAG_DB, (this.options.sagDbPerMinute * (atMs - this.warmsFromMs)) / 60_000);
  }

  /** The field's gain over the allocation, against its mean, for a state of the stirrers. */
  fadingFor(cell: Cell, allocation: UplinkAllocation, loading: VirtualLoading) {
    const key = `${cell.earfcn} ${cell.bandwidthMhz} ${allocation.blocks} ${allocation.start} ${loading}`;
    if (this.cached?.key !== key) this.cached = { key, channel: this.channelOf(cell, allocation, loading) };
    const { channel } = this.cached;
    return (anglesDeg: readonly number[], antenna: number) => linearToDb(meanPower(channel.at(anglesDeg, antenna)));
  }

  private channelOf(cell: Cell, { blocks, start }: UplinkAllocation, loading: VirtualLoading): Channel {
    const { options } = this;
    const { coherenceBandwidthMhz, delaySpreadNs } = loadingFacts(loading, options);
    const widthMhz = blocks * BLOCK_MHZ;
    // The duplex gap is many coherence bandwidths, so this field shares nothing with the downlink's.
    const seed = hashSeed(options.seed, -cell.earfcn - 1, blocks, start, Math.round(delaySpreadNs));
    const widths = widthMhz / coherenceBandwidthMhz;
    if (options.channel === 'iid') return iidChannel(seed, 1, Math.max(1, Math.round(widths)));
    const subcarriers = new Subcarriers(1, Math.min(64, Math.max(4, Math.ceil(6 * widths))), widthMhz, delaySpreadNs);
    const field = new StirredField(seed, subcarriers.components);
    return { at: (anglesDeg, antenna) => subcarriers.from(field.at(anglesDeg, antenna)) };
  }
}
