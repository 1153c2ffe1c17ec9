import type { Counts } from '../../shared/analysis/curve';
import type { AnritsuConfig } from '../../shared/tester-configs';
import { InstrumentError } from '../../shared/errors';
import { bandOf } from '../../shared/lte/bands';
import { epreToTotalDb, resourceBlocks } from '../../shared/lte/bandwidth';
import type { Cell } from '../../shared/steps';
import { roundTo } from '../../shared/units';
import { checkStillConnected, establishCall, type CallState } from '../call';
import { raise, Refused, type BaseStation, type OnRefusal } from '../roles';
import type { Dialect, Session } from '../transport/session';

export const ANRITSU_DIALECT: Dialect = { identityQuery: '*IDN?', identity: /^(?=.*[a-z]{2}).*882[01]/i };

const ANTENNA_CONFIGS = { '1x1': 'SINGLE', '1x2': 'RX_DIVERSITY', '2x2': 'TX_DIVERSITY' };
const CALL_STATES: Record<number, CallState> = { 0: 'off', 2: 'attached', 6: 'connected' };

// IEEE 488.2 event register: query, device, execution and command errors; and power on.
const ERROR_BITS = 0b0011_1100;
const POWER_ON_BIT = 0b1000_0000;

/** Subframes 0 and 5 may carry smaller blocks, so the tester's share of throughput is not exactly our share of blocks. */
const CROSS_CHECK_PERCENT = 5;

/** Anritsu MT8820C or MT8821C with the LTE option. */
export class AnritsuTester implements BaseStation {
  readonly name = 'Tester';
  private cell: Cell | null = null;
  private levelDbm = 0;
  private sampleCount: number | null = null;

  constructor(
    private readonly session: Session,
    private readonly config: AnritsuConfig,
    private readonly onRefusal: OnRefusal = raise,
  ) {}

  identify(): Promise<string> {
    return this.session.identify();
  }

  async setUp(cell: Cell, levelDbm: number): Promise<void> {
    this.cell = cell;
    await this.session.write('*CLS');
    for (const command of ['STDSEL LTE', 'PRESET']) {
      await this.session.write(command);
      await this.session.query('*OPC?', 10_000);
      await this.check(command);
    }
    await this.set(
      'CALLPROC OFF',
      `FRAMETYPE ${bandOf(cell.band).duplex === 'TDD' ? 'TDD' : 'FDD'}`,
      `BAND ${cell.band}`,
      `BANDWIDTH ${cell.bandwidthMhz}MHZ`,
      `DLCHAN ${cell.earfcn}`,
      `ANTCONFIG ${ANTENNA_CONFIGS[cell.antennas]}`,
      'EXTLOSSW OFF',
      ...this.connectorCommands(),
    );
    await this.setLevel(levelDbm);
    await this.set('LVL ON', 'CALLPROC ON');
  }

  async connect(signal: AbortSignal): Promise<void> {
    const { bandwidthMhz, mcs } = this.cell!;
    const call = { state: () => this.callState(), connect: () => this.set('CALLSA') };
    await establishCall(call, this.session.label, this.config.attachTimeoutMs, signal);
    // The preset is thought to overwrite the level and the reference channel, so both are set after it.
    await this.set('TESTPRM RX_SENS');
    await this.setLevel(this.levelDbm);
    await this.set('CHCODING RMC', 'SCHEDULING STATIC', `DLRMC_RB ${resourceBlocks(bandwidthMhz)}`, 'DLRB_START 0');
    await this.set(...[1, 2, 3].map((group) => `DLIMCS${group} ${mcs}`));
    // A retransmission would add time diversity that the model does not have.
    await this.set('MAXHARQTX 1', 'ALLMEASITEMS_OFF', 'TPUT_MEAS ON', 'TPUT_EARLY OFF');
    this.sampleCount = null;
  }

  async retune(): Promise<boolean> {
    return false;
  }

  async restartCell(): Promise<void> {
    await this.set('CALLPROC OFF', 'CALLPROC ON');
  }

  async setLevel(levelDbm: number): Promise<number> {
    const [header, offsetDb] =
      this.config.levelAs === 'epre' ? ['OLVL_EPRE', epreToTotalDb(this.cell!.bandwidthMhz)] : ['OLVL', 0];
    const shownDbm = roundTo(levelDbm - offsetDb, 1);
    await this.set(`${header} ${shownDbm.toFixed(1)}`);
    return (this.levelDbm = shownDbm + offsetDb);
  }

  async measure(subframes: number): Promise<Counts> {
    const { session } = this;
    if (subframes !== this.sampleCount) await this.set(`TPUT_SAMPLE ${subframes}`);
    this.sampleCount = subframes;
    await session.write('SWP');
    await session.query('*OPC?', 2 * subframes);
    const status = await session.queryCount('MSTAT?');
    checkStillConnected(await this.callState(), session.label);
    if (status !== 0) throw new InstrumentError(`${session.label} marked the measurement as bad (status ${status}).`);
    const sent = await session.queryCount('TPUT_BLERTRANSMIT?');
    const nack = await session.queryCount('TPUT_BLERCNTNACK?');
    const dtx = await session.queryCount('TPUT_BLERCNTDTX?');
    const percent = await session.queryNumber('TPUT? PER');
    const ack = sent - nack - dtx;
    if (sent === 0 || sent > 2 * subframes || ack < 0 || Math.abs((100 * ack) / sent - percent) > CROSS_CHECK_PERCENT) {
      throw new InstrumentError(
        `${session.label} gave counts that do not add up: ${sent} sent, ${nack} NACK, ${dtx} DTX, ${percent} % throughput.`,
      );
    }
    return { ack, nack, dtx };
  }

  async rfOff(): Promise<void> {
    // Nothing is checked until all three are out: a refusal must not leave the carrier on.
    for (const command of ['MEASSTOP', 'LVL OFF', 'CALLPROC OFF']) await this.session.write(command);
    await this.session.query('*OPC?');
  }

  private connectorCommands(): string[] {
    const { connector, driver } = this.config;
    if (!connector) return [];
    return driver === 'anritsu-mt8821c' ? [`TXOUT 1,${connector}`, 'DLTPSEL 1', 'ULTPSEL 1'] : [`RFOUT ${connector}`];
  }

  async callState(): Promise<CallState> {
    return CALL_STATES[await this.session.queryCount('CALLSTAT?')] ?? 'waiting';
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
