import type { Counts } from '../../shared/analysis/curve';
import { InstrumentError } from '../../shared/errors';
import type { CmwConfig } from '../../shared/tester-configs';
import { bandOf } from '../../shared/lte/bands';
import { epreToTotalDb, resourceBlocks } from '../../shared/lte/bandwidth';
import { modulationOf } from '../../shared/lte/transport-block';
import { antennasOf } from '../../shared/model/link';
import type { Cell } from '../../shared/steps';
import { roundTo } from '../../shared/units';
import { checkStillConnected, establishCall, type CallState } from '../call';
import { pollUntil } from '../poll';
import { CallDropped, raise, Refused, type BaseStation, type OnRefusal } from '../roles';
import type { Dialect, Session } from '../transport/session';

export const CMW_DIALECT: Dialect = { identityQuery: '*IDN?', identity: /CMW/i };

const CONFIGURE = 'CONFigure:LTE:SIGN';
const CALL_STATES: Record<string, CallState> = { OFF: 'off', ATT: 'attached', CEST: 'connected' };
const MODULATIONS = { 2: 'QPSK', 4: 'Q16', 6: 'Q64' };
const CELL_SWITCH_MS = 60_000;

const UNRELIABLE: Record<number, string> = {
  1: 'timed out',
  3: 'overdriven',
  4: 'underdriven',
  8: 'out of sync',
  16: 'RF unavailable',
  23: 'an option is missing',
};
const NO_CALL = [19, 21];

/** Rohde & Schwarz CMW500 with LTE signalling. */
export class CmwTester implements BaseStation {
  readonly name = 'Tester';
  private cell: Cell | null = null;
  private subframes: number | null = null;

  constructor(
    private readonly session: Session,
    private readonly config: CmwConfig,
    private readonly onRefusal: OnRefusal = raise,
  ) {}

  identify(): Promise<string> {
    return this.session.identify();
  }

  async setUp(cell: Cell, levelDbm: number, signal: AbortSignal): Promise<void> {
    const { signallingUnit, firstConnector, secondConnector } = this.config;
    const hasTwoPorts = antennasOf(cell.antennas).tx === 2;
    const route = `${signallingUnit},${firstConnector},RX1,${firstConnector},TX1`;
    [this.cell, this.subframes] = [cell, null];
    for (const command of ['*RST', '*CLS']) await this.session.write(command);
    await this.session.query('*OPC?', CELL_SWITCH_MS);
    await this.set(
      `ROUTe:LTE:SIGN:SCENario:${hasTwoPorts ? `TRO:FLEXible ${route},${secondConnector},TX2` : `SCELl:FLEXible ${route}`}`,
    );
    await this.configure(
      `DMODe ${bandOf(cell.band).duplex === 'TDD' ? 'TDD' : 'FDD'}`,
      `PCC:BAND OB${cell.band}`,
      `CELL:BANDwidth:PCC:DL B${String(10 * cell.bandwidthMhz).padStart(3, '0')}`,
      `RFSettings:PCC:CHANnel:DL ${cell.earfcn}`,
      ...(hasTwoPorts
        ? ['CONNection:PCC:TRANsmission TM2', 'CONNection:PCC:NENBantennas TWO', 'CONNection:PCC:DCIFormat D1A']
        : []),
      ...(hasTwoPorts ? [1, 2] : [1]).map((port) => `RFSettings:PCC:EATTenuation:OUTPut${port} 0`),
      // Every resource element at the reference signal's power, which the conversion from RS EPRE assumes.
      ...['DL:PCC:PDSCh:PA ZERO', `DL:PCC:PDSCh:RINDex ${hasTwoPorts ? 1 : 0}`, 'DL:PCC:OCNG ON'],
      ...[
        'CONNection:CTYPe TESTmode',
        'CONNection:DLPadding ON',
        'CONNection:HARQ:DL:ENABle OFF',
        'UL:PUSCh:TPC:SET MAXPower',
      ],
      ...this.schedule(cell),
      ...['EBLer:REPetition SING', 'EBLer:SCONdition NONE', 'EBLer:ERCalc ERC1', 'EBLer:TOUT 0'],
    );
    await this.setLevel(levelDbm);
    await this.set('SOURce:LTE:SIGN:CELL:STATe ON');
    await this.cellReaches('ON', signal);
  }

  async connect(signal: AbortSignal): Promise<void> {
    const call = { state: () => this.callState(), connect: () => this.set('CALL:LTE:SIGN:PSWitched:ACTion CONNect') };
    await establishCall(call, this.session.label, this.config.attachTimeoutMs, signal);
  }

  async retune(): Promise<boolean> {
    return false;
  }

  async restartCell(signal: AbortSignal): Promise<void> {
    await this.rfOff();
    await this.set('SOURce:LTE:SIGN:CELL:STATe ON');
    await this.cellReaches('ON', signal);
  }

  async setLevel(levelDbm: number): Promise<number> {
    const offsetDb = epreToTotalDb(this.cell!.bandwidthMhz);
    const epreDbm = roundTo(levelDbm - offsetDb, 1);
    await this.configure(`DL:PCC:RSEPre:LEVel ${epreDbm.toFixed(1)}`);
    return epreDbm + offsetDb;
  }

  async measure(subframes: number, signal: AbortSignal): Promise<Counts> {
    const { session } = this;
    if (subframes !== this.subframes) await this.configure(`EBLer:SFRames ${subframes}`);
    this.subframes = subframes;
    await this.set('INIT:LTE:SIGN:EBLer');
    let state = '';
    await pollUntil(
      async () => (state = await session.query('FETCh:LTE:SIGN:EBLer:STATe?')) !== 'RUN',
      2 * subframes + this.config.timeoutMs,
      signal,
    );
    if (state !== 'RDY') await session.write('ABORt:LTE:SIGN:EBLer');
    checkStillConnected(await this.callState(), session.label);
    if (state !== 'RDY') throw new InstrumentError(`${session.label} did not finish the measurement (state ${state}).`);
    return this.counts(subframes);
  }

  async rfOff(): Promise<void> {
    for (const command of ['ABORt:LTE:SIGN:EBLer', 'SOURce:LTE:SIGN:CELL:STATe OFF']) await this.session.write(command);
    await this.cellReaches('OFF', AbortSignal.timeout(2 * CELL_SWITCH_MS));
  }

  /** The CMW takes a modulation and a TBS index, not an MCS. */
  private schedule({ mcs, bandwidthMhz }: Cell): string[] {
    const { bitsPerSymbol, tbsIndex } = modulationOf(mcs);
    const [blocks, modulation] = [resourceBlocks(bandwidthMhz), MODULATIONS[bitsPerSymbol]];
    return this.config.scheduling === 'rmc'
      ? ['CONNection:PCC:STYPe RMC', `CONNection:PCC:RMC:DL N${blocks},${modulation},T${tbsIndex}`]
      : ['CONNection:PCC:STYPe UDCHannels', `CONNection:PCC:UDCHannels:DL ${blocks},0,${modulation},${tbsIndex}`];
  }

  /** Field by field, since an unused one such as the CQI may be invalid in a good result. */
  private async counts(subframes: number): Promise<Counts> {
    const { session } = this;
    const query = 'FETCh:LTE:SIGN:EBLer:PCC:ABSolute?';
    const reply = await session.query(query);
    const fields = reply.split(',');
    const count = (field: number) => session.countIn(fields[field] ?? '', query);
    const reliability = count(0);
    if (NO_CALL.includes(reliability)) throw new CallDropped('The device dropped the call.');
    if (reliability !== 0)
      throw new InstrumentError(
        `${session.label} marked the measurement as unreliable: ${UNRELIABLE[reliability] ?? 'see its screen'} (${reliability}).`,
      );
    const counts = { ack: count(1), nack: count(2), dtx: count(7) };
    const blocks = counts.ack + counts.nack + counts.dtx;
    if (fields.length < 10 || blocks === 0 || blocks > 2 * subframes)
      throw session.badReply(reply, query, 'a whole result');
    return counts;
  }

  private async cellReaches(wanted: 'ON' | 'OFF', signal: AbortSignal): Promise<void> {
    const isThere = async () => (await this.session.query('SOURce:LTE:SIGN:CELL:STATe:ALL?')) === `${wanted},ADJ`;
    if (!(await pollUntil(isThere, CELL_SWITCH_MS, signal)))
      throw new InstrumentError(`${this.session.label} did not switch its cell ${wanted.toLowerCase()}.`);
  }

  async callState(): Promise<CallState> {
    return CALL_STATES[await this.session.query('FETCh:LTE:SIGN:PSWitched:STATe?')] ?? 'waiting';
  }

  private configure(...settings: string[]): Promise<void> {
    return this.set(...settings.map((setting) => `${CONFIGURE}:${setting}`));
  }

  private async set(...commands: string[]): Promise<void> {
    for (const command of commands) {
      await this.session.write(command);
      const errors = await this.session.query('SYSTem:ERRor:ALL?');
      if (/^\+?0\b/.test(errors)) continue;
      if (!/^[+-]?\d+, ?["']/.test(errors))
        throw this.session.badReply(errors, 'SYSTem:ERRor:ALL?', 'a list of errors');
      this.onRefusal(new Refused(`${this.session.label} refused "${command}": ${errors.slice(0, 200)}.`));
    }
  }
}
