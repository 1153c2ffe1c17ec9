import { isDeepStrictEqual } from 'node:util';
import { InstrumentError } from '../../shared/base/errors';
import { roundTo } from '../../shared/base/units';
import { epreToTotalDb } from '../../shared/lte/bandwidth';
import {
  canRetune,
  checkStillConnected,
  confirmedLevelDbm,
  establishCall,
  followHandover,
  isSameChannel,
  orElse,
  streamsOf,
  type CallControl,
} from '../roles/call';
import { OptionalQueries } from '../roles/optional-queries';
import { pollUntil } from '../roles/poll';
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
import {
  allocationCommands,
  BANDWIDTH,
  bandwidthCode,
  cellCommands,
  CHANNEL,
  checkPowerUplink,
  CONFIGURE,
  handoverCommands,
  mcsOfRmc,
  preferredCommands,
  rangeCommands,
  RMC,
  rmcOf,
  uplinkCommands,
} from './commands';
import { fetchCounts } from './counts';
import { askAboutDevice } from './device';
import { PowerMeter } from './power-meter';
import type { Settings } from './settings';

const LEVEL = `${CONFIGURE}:DL:PCC:RSEPre:LEVel`;
const P_MAX = `${CONFIGURE}:UL:PCC:PMAX`;
const CALL_STATES: Record<string, CallState> = { OFF: 'off', ATT: 'attached', CEST: 'connected' };
const CELL_SWITCH_MS = 60_000;

/** A cell that is still settled in its old state after this long has not taken the command. */
const CELL_REACTS_MS = 1500;

/** The cell's cap on the device's power: after a reset, and one that no device reaches. */
const P_MAX_DBM = { usual: 24, lifted: 33 };

export class Driver implements BaseStation {
  readonly name = 'Tester';
  private carrier: Carrier | null = null;
  private subframes: number | null = null;
  private isSetForPower = false;
  /** Null until it is set up for this carrier, and again after any fault. */
  private power: { uplink: Uplink; meter: PowerMeter } | null = null;
  private readonly extras: OptionalQueries;
  private readonly call: CallControl = {
    state: () => this.callState(),
    connect: () => this.set('CALL:LTE:SIGN:PSWitched:ACTion CONNect'),
  };

  constructor(
    private readonly session: Session,
    private readonly config: Settings,
    private readonly onRefusal: OnRefusal = raise,
  ) {
    this.extras = new OptionalQueries(session, config.timeoutMs);
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  async setUp(carrier: Carrier, levelDbm: number, signal: AbortSignal): Promise<void> {
    const { config, session } = this;
    [this.carrier, this.subframes, this.power, this.isSetForPower] = [carrier, null, null, false];
    for (const command of ['*RST', '*CLS']) await session.write(command);
    await session.query('*OPC?', CELL_SWITCH_MS);
    await this.set(...cellCommands(carrier, config));
    await this.prefer(...preferredCommands(carrier, config));
    await this.allocate();
    if (!(await this.isOn(carrier)))
      throw new InstrumentError(
        `${session.label} did not take channel ${carrier.earfcn} at ${carrier.bandwidthMhz} MHz.`,
      );
    await this.setLevel(levelDbm);
    await this.switchOn(signal);
  }

  connect(signal: AbortSignal, timeoutMs = this.config.attachTimeoutMs): Promise<void> {
    return establishCall(this.call, this.session.label, timeoutMs, signal);
  }

  retune(carrier: Carrier, levelDbm: number, signal: AbortSignal): Promise<boolean> {
    return orElse(this.moveTo(carrier, levelDbm, signal), false, signal);
  }

  async restartCell(signal: AbortSignal): Promise<void> {
    await this.switchOff(signal);
    await this.session.write('*CLS');
    await this.switchOn(signal);
  }

  async callState(): Promise<CallState> {
    return CALL_STATES[await this.session.query('FETCh:LTE:SIGN:PSWitched:STATe?')] ?? 'waiting';
  }

  async setLevel(levelDbm: number): Promise<number> {
    const { session } = this;
    const offsetDb = epreToTotalDb(this.carrier!.bandwidthMhz);
    const epreDbm = roundTo(levelDbm - offsetDb, 1);
    await this.set(`${LEVEL} ${epreDbm.toFixed(1)}`);
    return confirmedLevelDbm(epreDbm, await session.queryNumber(`${LEVEL}?`), session.label) + offsetDb;
  }

  async measure(subframes: number, signal: AbortSignal): Promise<StreamCounts> {
    const { session } = this;
    if (this.isSetForPower) await this.allocate();
    if (subframes !== this.subframes) await this.set(`${CONFIGURE}:EBLer:SFRames ${subframes}`);
    this.subframes = subframes;
    await this.set('INIT:LTE:SIGN:EBLer');
    let state = '';
    await pollUntil(
      async () => (state = await session.query('FETCh:LTE:SIGN:EBLer:STATe?')) !== 'RUN',
      2 * subframes + this.config.timeoutMs,
      signal,
    );
    if (state !== 'RDY') await session.write('ABORt:LTE:SIGN:EBLer');
    await this.checkCall();
    if (state !== 'RDY') throw new InstrumentError(`${session.label} did not finish the measurement (state ${state}).`);
    return fetchCounts(session, this.extras, subframes, this.carrier ? streamsOf(this.carrier) : 1);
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

  describeDevice(): Promise<DeviceReport> {
    return askAboutDevice(this.extras, this.carrier?.band);
  }

  rfOff(): Promise<void> {
    return this.switchOff(new AbortController().signal);
  }

  private async moveTo(to: Carrier, levelDbm: number, signal: AbortSignal): Promise<boolean> {
    const { carrier: from, config } = this;
    if (!from || !canRetune(from, to) || !(config.retunes || isSameChannel(from, to))) return false;
    if ((await this.callState()) !== 'connected') return false;
    // Strong enough to hear a handover. RS EPRE stays through it, so a wider channel must not take the total over this.
    await this.setLevel(levelDbm - Math.max(0, epreToTotalDb(to.bandwidthMhz) - epreToTotalDb(from.bandwidthMhz)));
    this.carrier = to;
    if (isSameChannel(from, to) && from.mcs === to.mcs && from.pathLossDb === to.pathLossDb) return true;
    if (!isSameChannel(from, to)) {
      await this.set(...handoverCommands(to));
      if (!(await followHandover(this.call, () => this.isOn(to), config.retuneTimeoutMs, signal))) return false;
      await this.setLevel(levelDbm);
    }
    await this.allocate();
    return (await this.callState()) === 'connected';
  }

  private async allocate(): Promise<void> {
    const [carrier, config] = [this.carrier!, this.config];
    this.power = null;
    await this.range(carrier);
    if (this.isSetForPower) await this.prefer(`${P_MAX} ${P_MAX_DBM.usual}`);
    await this.set(...allocationCommands(carrier, config));
    if (config.scheduling === 'rmc') await this.setRmc(carrier);
    this.isSetForPower = false;
  }

  private async prepareForPower(uplink: Uplink): Promise<PowerMeter> {
    const [carrier, config] = [this.carrier!, this.config];
    checkPowerUplink(carrier, uplink, config);
    this.isSetForPower = true;
    await this.range(uplink);
    await this.set(...uplinkCommands(carrier, uplink, config));
    await this[config.uplinkPowerDbm > P_MAX_DBM.usual ? 'set' : 'prefer'](`${P_MAX} ${P_MAX_DBM.lifted}`);
    const tester = {
      set: (...commands: string[]) => this.set(...commands),
      errors: () => this.errors(),
      checkCall: () => this.checkCall(),
    };
    const meter = new PowerMeter(this.session, config, tester, carrier, uplink);
    await meter.setUp();
    return meter;
  }

  private async range(path: Carrier | Uplink): Promise<void> {
    // A range that was raised for the peaks may be over the input's limit with less attenuation.
    if (this.isSetForPower) await this.set(`${CONFIGURE}:RFSettings:PCC:ENPower ${this.config.uplinkPowerDbm}`);
    await this.set(...rangeCommands(path, this.config));
  }

  private async checkCall(): Promise<void> {
    checkStillConnected(await this.callState(), this.session.label);
  }

  /** Only some combinations exist. KEEP has the tester choose one, which is named, and never measured in its place. */
  private async setRmc(carrier: Carrier): Promise<void> {
    const { session } = this;
    const [blocks, modulation, tbsIndex] = rmcOf(carrier);
    const isTaken = (await this.errorsAfter(`${RMC} ${blocks},${modulation},${tbsIndex}`)) === null;
    if (!isTaken) await this.errorsAfter(`${RMC} ${blocks},${modulation},KEEP`);
    const mcs = mcsOfRmc((await this.extras.ask(`${RMC}?`)) ?? '');
    if (isTaken && (mcs === null || mcs === carrier.mcs)) return;
    const offer = mcs === null ? 'another MCS' : `MCS ${mcs}`;
    this.onRefusal(
      new Refused(
        `${session.label} has no reference channel for MCS ${carrier.mcs} at ${carrier.bandwidthMhz} MHz. Use ${offer}, or user-defined scheduling (option KS510).`,
      ),
    );
  }

  private async isOn(carrier: Carrier): Promise<boolean> {
    if ((await this.session.queryNumber(`${CHANNEL}?`)) !== carrier.earfcn) return false;
    const reply = await this.extras.ask(`${BANDWIDTH}?`);
    return reply === null || reply.trim() === bandwidthCode(carrier);
  }

  private async switchOn(signal: AbortSignal): Promise<void> {
    await this.set('SOURce:LTE:SIGN:CELL:STATe ON');
    await this.cellReaches('ON', signal);
  }

  private async switchOff(signal: AbortSignal): Promise<void> {
    for (const command of ['ABORt:LTE:SIGN:EBLer', 'SOURce:LTE:SIGN:CELL:STATe OFF']) await this.session.write(command);
    await this.cellReaches('OFF', signal);
  }

  private async cellReaches(wanted: 'ON' | 'OFF', signal: AbortSignal): Promise<void> {
    const startMs = performance.now();
    let state = '';
    const hasSettled = async () => {
      state = await this.session.query('SOURce:LTE:SIGN:CELL:STATe:ALL?');
      return state === `${wanted},ADJ` || (state.endsWith(',ADJ') && performance.now() - startMs > CELL_REACTS_MS);
    };
    await pollUntil(hasSettled, CELL_SWITCH_MS, signal);
    if (state !== `${wanted},ADJ`)
      throw new InstrumentError(
        `${this.session.label} did not switch its RF ${wanted.toLowerCase()}: its cell reads ${JSON.stringify(state.slice(0, 60))}.`,
      );
  }

  private async set(...commands: string[]): Promise<void> {
    for (const command of commands) {
      const errors = await this.errorsAfter(command);
      if (errors) this.onRefusal(new Refused(`${this.session.label} refused "${command}": ${errors.slice(0, 200)}.`));
    }
  }

  /** Settings that a run goes on without. */
  private async prefer(...commands: string[]): Promise<void> {
    for (const command of commands)
      await this.set(command).catch((error: unknown) => {
        if (!(error instanceof Refused)) throw error;
      });
  }

  private async errorsAfter(command: string): Promise<string | null> {
    await this.session.write(command);
    return this.errors();
  }

  private async errors(): Promise<string | null> {
    const errors = await this.session.query('SYSTem:ERRor:ALL?');
    if (/^\+?0\b/.test(errors)) return null;
    if (/^[+-]?\d+, ?["']/.test(errors)) return errors;
    throw this.session.badReply(errors, 'SYSTem:ERRor:ALL?', 'a list of errors');
  }
}
