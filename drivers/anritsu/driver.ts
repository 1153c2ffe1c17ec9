import { isDeepStrictEqual } from 'node:util';
import { InstrumentError } from '../../shared/base/errors';
import { roundTo } from '../../shared/base/units';
import { epreToTotalDb } from '../../shared/lte/bandwidth';
import type { Counts } from '../../shared/lte/batch';
import { maxThroughputMbps } from '../../shared/lte/transport-block';
import {
  canRetune,
  checkStillConnected,
  confirmedLevelDbm,
  duplexOf,
  establishCall,
  followHandover,
  isSameChannel,
  orElse,
  streamsOf,
  type CallControl,
} from '../roles/call';
import { OptionalQueries } from '../roles/optional-queries';
import {
  raise,
  Refused,
  type BaseStation,
  type CallState,
  type Carrier,
  type DeviceReport,
  type OnRefusal,
  type StreamCounts,
  type Uplink,
} from '../roles';
import type { Session } from '../transport/session';
import { allocationCommands, cellCommands, powerCommands, preferredCommands, rangeCommand } from './commands';
import { meterCommands, PowerMeter, powerPreset } from './power-meter';
import type { Config } from './settings';
import { blocksOfTwoStreams, splitByRate } from './streams';

const CALL_STATES: Record<number, CallState> = { 0: 'off', 2: 'attached', 6: 'connected' };
const OUTPUT_STATES = { ON: /^(ON|1)$/i, OFF: /^(OFF|0)$/i };
const PRESET_MS = 60_000;

// IEEE 488.2 event register: query, device, execution and command errors; and power on.
const ERROR_BITS = 0b0011_1100;
const POWER_ON_BIT = 0b1000_0000;

/** Subframes 0 and 5 may carry smaller blocks, so the tester's share of throughput is not exactly our share of blocks. */
const CROSS_CHECK_PERCENT = 5;

/** What a frame may carry, against ten ordinary blocks. Two of its subframes may be empty. */
const FRAME_SHARE = { least: 0.75, most: 1.05 };

export class Driver implements BaseStation {
  readonly name = 'Tester';
  private carrier: Carrier | null = null;
  private levelDbm = 0;
  private sampleCount: number | null = null;
  private isRateDue = false;
  private isSetForPower = false;
  /** Null until it is set up for this carrier, and again after any fault. */
  private power: { uplink: Uplink; meter: PowerMeter } | null = null;
  private readonly extras: OptionalQueries;
  private readonly call: CallControl = { state: () => this.callState(), connect: () => this.set('CALLSA') };

  constructor(
    private readonly session: Session,
    private readonly config: Config,
    private readonly onRefusal: OnRefusal = raise,
  ) {
    this.extras = new OptionalQueries(session, config.timeoutMs);
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  async setUp(carrier: Carrier, levelDbm: number): Promise<void> {
    const { config, session } = this;
    [this.carrier, this.power, this.isSetForPower] = [carrier, null, false];
    await session.write('*CLS');
    for (const command of ['STDSEL LTE', 'PRESET']) {
      await session.write(command);
      await session.query('*OPC?', PRESET_MS);
      await this.check(command);
    }
    await this.set('CALLPROC OFF', ...cellCommands(carrier, config));
    await this.set(...powerCommands(carrier, config), rangeCommand(carrier, config));
    if (!(await this.isOn(carrier)))
      throw new InstrumentError(
        `${session.label} did not take channel ${carrier.earfcn} at ${carrier.bandwidthMhz} MHz.`,
      );
    await this.setLevel(levelDbm);
    await this.switchOn();
  }

  async connect(signal: AbortSignal, timeoutMs = this.config.attachTimeoutMs): Promise<void> {
    await establishCall(this.call, this.session.label, timeoutMs, signal);
    await this.prepareToCount();
  }

  retune(carrier: Carrier, levelDbm: number, signal: AbortSignal): Promise<boolean> {
    return orElse(this.moveTo(carrier, levelDbm, signal), false, signal);
  }

  async restartCell(): Promise<void> {
    await this.session.write('*CLS');
    await this.set('CALLPROC OFF');
    await this.session.query('*OPC?');
    await this.switchOn();
  }

  async callState(): Promise<CallState> {
    return CALL_STATES[await this.session.queryCount('CALLSTAT?')] ?? 'waiting';
  }

  async setLevel(levelDbm: number): Promise<number> {
    const { session } = this;
    const [header, offsetDb] =
      this.config.levelAs === 'epre' ? ['OLVL_EPRE', epreToTotalDb(this.carrier!.bandwidthMhz)] : ['OLVL', 0];
    const shownDbm = roundTo(levelDbm - offsetDb, 1);
    await this.set(`${header} ${shownDbm.toFixed(1)}`);
    const readDbm = await session.queryNumber(`${header}?`);
    return (this.levelDbm = confirmedLevelDbm(shownDbm, readDbm, session.label) + offsetDb);
  }

  async measure(subframes: number): Promise<StreamCounts> {
    const { session } = this;
    const hasTwoStreams = this.carrier !== null && streamsOf(this.carrier) === 2;
    if (this.isSetForPower) await this.prepareToCount();
    if (subframes !== this.sampleCount) await this.set(`TPUT_SAMPLE ${subframes}`);
    this.sampleCount = subframes;
    await session.write('SWP');
    await session.query('*OPC?', 2 * subframes);
    const status = await session.queryCount('MSTAT?');
    await this.checkCall();
    if (status !== 0) throw new InstrumentError(`${session.label} marked the measurement as bad (status ${status}).`);
    const counted = await session.queryCount('TPUT_BLERTRANSMIT?');
    const nack = await session.queryCount('TPUT_BLERCNTNACK?');
    const dtx = await session.queryCount('TPUT_BLERCNTDTX?');
    const percent = await session.queryNumber('TPUT? PER');
    const sent = hasTwoStreams ? blocksOfTwoStreams(counted, nack + dtx, percent, subframes) : counted;
    const ack = sent - nack - dtx;
    if (sent === 0 || sent > 2 * subframes || ack < 0 || Math.abs((100 * ack) / sent - percent) > CROSS_CHECK_PERCENT) {
      throw new InstrumentError(
        `${session.label} gave counts that do not add up: ${sent} sent, ${nack} NACK, ${dtx} DTX, ${percent} % throughput.`,
      );
    }
    if (this.isRateDue && ack > sent / 4) await this.checkRate(ack / sent);
    return hasTwoStreams ? this.withStreams({ ack, nack, dtx }) : { ack, nack, dtx };
  }

  async measurePower(uplink: Uplink, subframes: number, signal: AbortSignal): Promise<number[]> {
    const before = this.power;
    this.power = null;
    const meter =
      before && isDeepStrictEqual(before.uplink, uplink) ? before.meter : await this.prepareForPower(uplink);
    const powersDbm = await meter.read(subframes, signal);
    this.power = { uplink: { ...uplink }, meter };
    return powersDbm;
  }

  /** No LTE query for either is known. */
  async describeDevice(): Promise<DeviceReport> {
    return { imei: null, bands: null };
  }

  async rfOff(): Promise<void> {
    // Nothing is checked until all three are out: a refusal must not leave the carrier on.
    for (const command of ['MEASSTOP', 'LVL OFF', 'CALLPROC OFF']) await this.session.write(command);
    await this.session.query('*OPC?');
    await this.confirmOutput('OFF');
  }

  private async prepareToCount(): Promise<void> {
    // A preset is thought to overwrite the levels and the reference channel, so they are set after it.
    await this.set('TESTPRM RX_SENS');
    await this.setLevel(this.levelDbm);
    await this.allocate();
    // A retransmission would add time diversity that the model does not have.
    await this.set('MAXHARQTX 1', 'ALLMEASITEMS_OFF', 'TPUT_MEAS ON', 'TPUT_EARLY OFF');
    [this.sampleCount, this.isSetForPower] = [null, false];
  }

  private async prepareForPower(uplink: Uplink): Promise<PowerMeter> {
    const [carrier, config] = [this.carrier!, this.config];
    this.isSetForPower = true;
    await this.set(powerPreset(carrier, uplink));
    await this.setLevel(this.levelDbm);
    await this.set(...powerCommands(carrier, config), ...meterCommands(uplink));
    const tester = { set: (command: string) => this.set(command), checkCall: () => this.checkCall() };
    return new PowerMeter(this.session, tester, config.uplinkPowerDbm - uplink.pathLossDb);
  }

  private async checkCall(): Promise<void> {
    checkStillConnected(await this.callState(), this.session.label);
  }

  private async withStreams(counts: Counts): Promise<StreamCounts> {
    const { session, extras } = this;
    const first = await extras.ask('TPUT_CW0?');
    const second = first === null ? null : await extras.ask('TPUT_CW1?');
    if (first === null || second === null) return counts;
    const streams = splitByRate(counts, session.numberIn(first, 'TPUT_CW0?'), session.numberIn(second, 'TPUT_CW1?'));
    return streams ? { ...counts, streams } : counts;
  }

  private async moveTo(to: Carrier, levelDbm: number, signal: AbortSignal): Promise<boolean> {
    const { carrier: from, config } = this;
    if (!from || !canRetune(from, to) || !(config.retunes || isSameChannel(from, to))) return false;
    if ((await this.callState()) !== 'connected') return false;
    // The last batch may have left the level where the device cannot hear a handover.
    await this.setLevel(levelDbm);
    this.carrier = to;
    if (isSameChannel(from, to) && from.mcs === to.mcs && from.pathLossDb === to.pathLossDb) return true;
    if (!isSameChannel(from, to)) {
      // The band follows the channel. BAND itself is taken only with the cell off.
      if (from.bandwidthMhz !== to.bandwidthMhz) await this.set(`BANDWIDTH ${to.bandwidthMhz}MHZ`);
      await this.set(`DLCHAN ${to.earfcn}`);
      const startMs = performance.now();
      await this.session.query('*OPC?', Math.max(0, config.retuneTimeoutMs - config.timeoutMs));
      const leftMs = config.retuneTimeoutMs - (performance.now() - startMs);
      if (!(await followHandover(this.call, () => this.isOn(to), leftMs, signal))) return false;
      await this.setLevel(levelDbm);
    }
    await this.allocate();
    return (await this.callState()) === 'connected';
  }

  private async allocate(): Promise<void> {
    const [carrier, config] = [this.carrier!, this.config];
    this.power = null;
    await this.set(rangeCommand(carrier, config), ...powerCommands(carrier, config));
    await this.set(...allocationCommands(carrier, config));
    for (const command of preferredCommands(carrier, config))
      await this.set(command).catch((error: unknown) => {
        if (!(error instanceof Refused)) throw error;
      });
    this.isRateDue = duplexOf(carrier) === 'FDD';
  }

  /** A percentage looks right at any MCS, so once for each allocation the bits are compared too. */
  private async checkRate(shareDecoded: number): Promise<void> {
    const { session } = this;
    const { mcs, bandwidthMhz } = this.carrier!;
    const streams = streamsOf(this.carrier!);
    const reply = await this.extras.ask('TPUT?');
    if (reply !== null) {
      const kbps = session.numberIn(reply, 'TPUT?');
      const [foundMbps, fullMbps] = [kbps / 1000 / shareDecoded, streams * maxThroughputMbps(mcs, bandwidthMhz)];
      if (foundMbps < FRAME_SHARE.least * fullMbps || foundMbps > FRAME_SHARE.most * fullMbps)
        throw new InstrumentError(
          `${session.label} is sending ${foundMbps.toFixed(2)} Mbit/s, which is not ${streams === 2 ? 'two streams of ' : ''}MCS ${mcs} on all of ${bandwidthMhz} MHz (up to ${fullMbps.toFixed(2)} Mbit/s).`,
        );
    }
    this.isRateDue = false;
  }

  private async isOn({ earfcn, bandwidthMhz }: Carrier): Promise<boolean> {
    if ((await this.session.queryNumber('DLCHAN?')) !== earfcn) return false;
    const reply = await this.extras.ask('BANDWIDTH?');
    return reply === null || parseFloat(reply) === bandwidthMhz;
  }

  private async switchOn(): Promise<void> {
    await this.set('LVL ON', 'CALLPROC ON');
    await this.confirmOutput('ON');
  }

  private async confirmOutput(wanted: 'ON' | 'OFF'): Promise<void> {
    const reply = await this.session.query('LVL?');
    if (!OUTPUT_STATES[wanted].test(reply.trim()))
      throw new InstrumentError(
        `${this.session.label} did not switch its RF ${wanted.toLowerCase()}: LVL? reads ${JSON.stringify(reply.slice(0, 60))}.`,
      );
  }

  private async set(...commands: string[]): Promise<void> {
    for (const command of commands) {
      await this.session.write(command);
      await this.check(command);
    }
  }

  private async check(command: string): Promise<void> {
    const events = await this.session.queryCount('*ESR?');
    if (events & POWER_ON_BIT) throw new InstrumentError(`${this.session.label} has restarted and lost its settings.`);
    if (events & ERROR_BITS)
      this.onRefusal(new Refused(`${this.session.label} refused "${command}" (event register ${events}).`));
  }
}
