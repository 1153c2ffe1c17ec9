import { clamp } from '../../shared/base/units';
import { bandwidthSchema, epreToTotalDb, resourceBlocks, type BandwidthMhz } from '../../shared/lte/bandwidth';
import { blocksOf, type Counts } from '../../shared/lte/batch';
import { maxThroughputMbps } from '../../shared/lte/transport-block';
import { mean } from '../../shared/math/stats';
import { CellSite, spendReset, type PowerReading, type Radio } from '../virtual/cell-site';
import type { VirtualChamber } from '../virtual/chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from '../virtual/instrument';
import { countsApart } from '../virtual/stream-counts';

const COMMAND_ERROR = 32;
const EXECUTION_ERROR = 16;
const POWER_ON = 128;

const NUMBER = /^-?\d+(\.\d+)?$/;
const ON_OFF = /^(ON|OFF)$/;
const MCS = /^(1?\d|2[0-8])$/;
const MCS_OR_UNUSED = /^(-1|1?\d|2[0-8])$/;

const LEVELS_DBM = [-140, -10] as const;

/** Made up: how far the input's range reaches over the expected power. */
const HEADROOM_DB = 15;

/** Made up: what working out a power takes. */
const ANALYSIS_MS = 1;

/** Settings that are only kept and read back: what each accepts, and its value after a reset. */
const SETTINGS: Record<string, [accepts: RegExp, preset: string]> = {
  STDSEL: [/^LTE$/, 'LTE'],
  FRAMETYPE: [/^[FT]DD$/, 'FDD'],
  BAND: [/^\d+$/, '1'],
  DLCHAN: [/^\d+$/, '300'],
  BANDWIDTH: [/^(1\.4|3|5|10|15|20)MHZ$/, '5MHZ'],
  ANTCONFIG: [/^(SINGLE|[RT]X_DIVERSITY|OPEN_LOOP)$/, 'SINGLE'],
  CHCODING: [/^RMC$/, 'RMC'],
  SCHEDULING: [/^STATIC$/, 'STATIC'],
  DLIMCS1: [MCS, '5'],
  DLIMCS2: [MCS_OR_UNUSED, '5'],
  DLIMCS3: [MCS_OR_UNUSED, '5'],
  DLRMC_RB: [/^\d+$/, '25'],
  DLRB_START: [/^\d+$/, '0'],
  ULRMC_RB: [/^\d+$/, '25'],
  ULRB_START: [/^\d+$/, '0'],
  PDSCH_P_A: [/^(0|-3|-6)DB$/, '0DB'],
  PDSCH_P_B: [/^[0-3]$/, '0'],
  CFI: [/^[1-4]$/, '3'],
  ILVL: [NUMBER, '-1'],
  TPCPAT: [/^(AUTO|ALL[013])$/, 'AUTO'],
  MAXHARQTX: [/^[1-8]$/, '1'],
  RFOUT: [/^(MAIN|AUX)$/, 'MAIN'],
  TXOUT: [/^1,(MAIN|AUX)$/, '1,MAIN'],
  DLTPSEL: [/^1$/, '1'],
  ULTPSEL: [/^1$/, '1'],
  EXTLOSSW: [ON_OFF, 'OFF'],
  TPUT_MEAS: [ON_OFF, 'OFF'],
  PWR_MEAS: [ON_OFF, 'OFF'],
  PWR_AVG: [/^[1-9]\d{0,3}$/, '1'],
  TPUT_EARLY: [ON_OFF, 'OFF'],
  TPUT_SAMPLE: [/^[1-9]\d{0,5}$/, '2000'],
};

const CALL_STATES = { off: '0', waiting: '1', attached: '2', handover: '4', connected: '6' };

/** Made up, but for 0 and 5. */
const STATUSES = { ranged: '0', overdriven: '2', underdriven: '3', silent: '5' };
const IGNORED = ['MEASSTOP', 'GTL'];

/** The tester's LTE commands, as far as public sources describe them. */
export class Twin implements VirtualInstrument {
  readonly countQuery = /^(TPUT_BLERCNTNACK|POWER)\?/i;
  private site!: CellSite;
  private settings!: Map<string, string>;
  /** Of the last sweep, if it measured power. */
  private power: PowerReading | null = null;
  private events = POWER_ON;

  constructor(
    private readonly chamber: VirtualChamber,
    private readonly model: { name: string; refusesLevelOutOfRange: boolean },
  ) {
    this.preset();
  }

  respond(command: string): string | null {
    const [header = '', argument = ''] = command.toUpperCase().split(/\s+(.*)/);
    if (!header.endsWith('?')) {
      const errors = this.set(header, argument);
      this.events |= errors;
      return null;
    }
    const reply = this.query(header, argument);
    if (reply === null) this.events |= COMMAND_ERROR;
    return reply;
  }

  private preset(): void {
    this.settings = new Map(Object.entries(SETTINGS).map(([header, [, preset]]) => [header, preset]));
    this.power = null;
    this.site = new CellSite(
      this.chamber,
      () => this.radio(),
      () => {
        this.preset();
        this.events = POWER_ON;
      },
    );
  }

  private number(header: string): number {
    return parseFloat(this.settings.get(header)!);
  }

  private bandwidthMhz(): BandwidthMhz {
    return bandwidthSchema.parse(this.number('BANDWIDTH'));
  }

  private radio(): Radio {
    const antennas = this.settings.get('ANTCONFIG');
    return {
      earfcn: this.number('DLCHAN'),
      bandwidthMhz: this.bandwidthMhz(),
      mcs: this.number('DLIMCS1'),
      ports: antennas === 'TX_DIVERSITY' || antennas === 'OPEN_LOOP' ? 2 : 1,
      streams: antennas === 'OPEN_LOOP' ? 2 : 1,
      outputs: antennas === 'SINGLE' ? 1 : 2,
      paDb: this.number('PDSCH_P_A'),
      downlinkBlocks: this.number('DLRMC_RB'),
      emptySubframes: [...(this.number('DLIMCS3') < 0 ? [0] : []), ...(this.number('DLIMCS2') < 0 ? [5] : [])],
      uplink: { blocks: this.number('ULRMC_RB'), start: this.number('ULRB_START') },
      inputTopDbm: this.number('ILVL') + HEADROOM_DB,
      pMaxDbm: Infinity,
      targetDbm: this.settings.get('TPCPAT') === 'ALL3' ? Infinity : this.number('ILVL'),
    };
  }

  /** As a new channel and the sensitivity preset both leave them. */
  private presetAllocations(): void {
    const blocks = String(resourceBlocks(this.bandwidthMhz()));
    const values = { DLIMCS1: '5', DLIMCS2: '-1', DLIMCS3: '5', DLRMC_RB: blocks, ULRMC_RB: blocks, ULRB_START: '0' };
    for (const [header, value] of Object.entries(values)) this.settings.set(header, value);
  }

  /** Made up, but for the uplink's width. It leaves no data on the downlink, and power control to the driver. */
  private presetForPower(width: string): void {
    const blocks = width === 'F' ? resourceBlocks(this.bandwidthMhz()) : width === 'P' ? 4 : 1;
    const values = { ULRMC_RB: String(blocks), DLRMC_RB: '0', PWR_AVG: '20', TPCPAT: 'AUTO' };
    for (const [header, value] of Object.entries(values)) this.settings.set(header, value);
  }

  /** Says whether anything was there to measure. No source says how power is averaged, so it is the worst way: in dB. */
  private sweep(): boolean {
    const { site, chamber } = this;
    const [counts, readsPower] = ['TPUT_MEAS', 'PWR_MEAS'].map((header) => this.settings.get(header) === 'ON');
    [this.power, site.counts] = [null, null];
    if (readsPower) {
      const readings = site.readPower(this.number('PWR_AVG'));
      const fit = readings.find((each) => each.fit !== 'ranged')?.fit ?? 'ranged';
      this.power = { fit, powerDbm: mean(readings.map(({ powerDbm }) => powerDbm)) };
      chamber.clock.advance(ANALYSIS_MS);
    }
    if (counts) site.measure(this.number('TPUT_SAMPLE'));
    return Boolean(counts || readsPower);
  }

  /** Says whether a setting is taken. Some move the call, and some end it. */
  private change(header: string, argument: string): boolean {
    const { site, settings } = this;
    const { state } = site.call;
    const otherUplinkSetting = { ULRMC_RB: 'ULRB_START', ULRB_START: 'ULRMC_RB' }[header];
    if (header === 'BAND' && state !== 'off') return false;
    if (otherUplinkSetting && Number(argument) + this.number(otherUplinkSetting) > resourceBlocks(this.bandwidthMhz()))
      return false;
    if (argument === settings.get(header)) return true;
    if (header === 'ANTCONFIG' || header === 'FRAMETYPE') site.call.drop();
    const moves = header === 'DLCHAN' || header === 'BANDWIDTH';
    if (moves && state === 'connected') {
      const before = new Map(settings);
      site.handOver(header === 'DLCHAN' ? Number(argument) : this.number('DLCHAN'), 'connected', (hasMoved) =>
        hasMoved ? this.presetAllocations() : (this.settings = before),
      );
    } else if (moves && state !== 'handover') site.call.drop();
    settings.set(header, argument);
    return true;
  }

  /** Gives the error bits that the command sets. */
  private set(header: string, argument: string): number {
    const { site } = this;
    const setting = SETTINGS[header];
    if (setting) {
      if (!setting[0].test(argument) || !this.change(header, argument)) return EXECUTION_ERROR;
    } else if (header === 'OLVL' || header === 'OLVL_EPRE') {
      const levelDbm = Number(argument) + (header === 'OLVL' ? 0 : epreToTotalDb(this.bandwidthMhz()));
      const takenDbm = clamp(levelDbm, ...LEVELS_DBM);
      // No source says whether a level out of range is refused or clamped in silence, so each model does one.
      const refuses = takenDbm !== levelDbm && this.model.refusesLevelOutOfRange;
      if (!NUMBER.test(argument) || refuses) return EXECUTION_ERROR;
      site.setLevel(takenDbm);
    } else if (header === 'LVL' || header === 'CALLPROC') {
      if (!ON_OFF.test(argument)) return EXECUTION_ERROR;
      if (header === 'LVL') site.setRf(argument === 'ON');
      else site.call.setSignalling(argument === 'ON');
    } else if (header === 'TESTPRM') {
      if (!/^(NORMAL|RX_SENS|TX_MAXPWR_Q_[1PF])$/.test(argument)) return EXECUTION_ERROR;
      this.presetAllocations();
      if (argument.startsWith('TX_')) this.presetForPower(argument.at(-1)!);
      this.settings.set('ILVL', '23').set('PDSCH_P_A', '0DB').set('PDSCH_P_B', '0');
      site.levelDbm = -60;
    } else if (header === 'CALLSA') return site.call.connect() ? 0 : EXECUTION_ERROR;
    else if (header === 'CALLSO') site.call.drop();
    else if (header === 'SWP' || header === 'S2') {
      return this.sweep() ? 0 : EXECUTION_ERROR;
    } else if (header === 'ALLMEASITEMS_OFF') this.settings.set('TPUT_MEAS', 'OFF').set('PWR_MEAS', 'OFF');
    else if (header === 'PRESET' || header === '*RST') {
      spendReset(this.chamber);
      this.preset();
    } else if (header === '*CLS') this.events = 0;
    else if (!IGNORED.includes(header)) return COMMAND_ERROR;
    return 0;
  }

  private streamKbps(): number {
    const { mcs, bandwidthMhz, emptySubframes } = this.radio();
    return 100 * (10 - emptySubframes.length) * maxThroughputMbps(mcs, bandwidthMhz);
  }

  private query(header: string, argument: string): string | null {
    const { site } = this;
    const result = (read: (counts: Counts) => number | string) => String(site.counts ? read(site.counts) : '9.91E37');
    const share = (counts: Counts) => counts.ack / blocksOf(counts);
    switch (header) {
      case '*IDN?':
        return `${VIRTUAL_MAKER},${this.model.name},0,1.0`;
      case '*OPC?':
        return '1';
      case '*ESR?': {
        const events = this.events;
        this.events = 0;
        return String(events);
      }
      case 'SWP?':
        return '0';
      case 'LVL?':
        return site.rfOn ? 'ON' : 'OFF';
      case 'OLVL?':
        return site.levelDbm.toFixed(1);
      case 'OLVL_EPRE?':
        return (site.levelDbm - epreToTotalDb(this.bandwidthMhz())).toFixed(1);
      case 'CALLSTAT?':
        return CALL_STATES[site.state()];
      case 'MSTAT?':
        return STATUSES[this.power?.fit ?? (site.counts ? site.input : 'silent')];
      case 'POWER?':
        return argument === 'AVG' ? (this.power?.powerDbm.toFixed(2) ?? '9.91E37') : null;
      case 'TPUT_CW0?':
      case 'TPUT_CW1?':
        return result((counts) => {
          const own = countsApart(counts)[Number(header.at(-2))];
          return (own ? this.streamKbps() * share(own) : 0).toFixed(2);
        });
      case 'TPUT_BLERTRANSMIT?':
        return result(blocksOf);
      case 'TPUT_BLERCNTNACK?':
        return result(({ nack }) => nack);
      case 'TPUT_BLERCNTDTX?':
        return result(({ dtx }) => dtx);
      case 'TPUT_BLER?':
        return result((counts) => (1 - share(counts)).toFixed(4));
      case 'TPUT?': {
        const full = argument === 'PER' ? 100 : this.radio().streams * this.streamKbps();
        return result((counts) => (full * share(counts)).toFixed(2));
      }
      default:
        return this.settings.get(header.slice(0, -1)) ?? null;
    }
  }
}
