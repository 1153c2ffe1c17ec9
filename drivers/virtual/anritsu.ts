import { blocksOf, type Counts } from '../../shared/analysis/curve';
import { BANDS } from '../../shared/lte/bands';
import { bandwidthSchema, epreToTotalDb, type BandwidthMhz } from '../../shared/lte/bandwidth';
import { maxThroughputMbps } from '../../shared/lte/transport-block';
import type { AntennaMode } from '../../shared/model/link';
import type { Cell } from '../../shared/steps';
import { CellSite } from './cell-site';
import type { VirtualChamber } from './chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from './instrument';

const COMMAND_ERROR = 32;
const EXECUTION_ERROR = 16;
const POWER_ON = 128;

const NUMBER = /^-?\d+(\.\d+)?$/;
const ON_OFF = /^(ON|OFF)$/;
const MCS = /^(1?\d|2[0-8])$/;

/** Settings that are only kept and read back: what each accepts, and its value after a reset. */
const SETTINGS: Record<string, [accepts: RegExp, preset: string]> = {
  STDSEL: [/^LTE$/, 'LTE'],
  FRAMETYPE: [/^[FT]DD$/, 'FDD'],
  BAND: [/^\d+$/, '1'],
  DLCHAN: [/^\d+$/, '300'],
  BANDWIDTH: [/^(1\.4|3|5|10|15|20)MHZ$/, '5MHZ'],
  ANTCONFIG: [/^(SINGLE|[RT]X_DIVERSITY)$/, 'SINGLE'],
  CHCODING: [/^RMC$/, 'RMC'],
  SCHEDULING: [/^STATIC$/, 'STATIC'],
  DLIMCS1: [MCS, '5'],
  DLIMCS2: [MCS, '5'],
  DLIMCS3: [MCS, '5'],
  DLRMC_RB: [/^\d+$/, '25'],
  DLRB_START: [/^\d+$/, '0'],
  MAXHARQTX: [/^[1-8]$/, '1'],
  RFOUT: [/^(MAIN|AUX)$/, 'MAIN'],
  TXOUT: [/^1,(MAIN|AUX)$/, '1,MAIN'],
  DLTPSEL: [/^1$/, '1'],
  ULTPSEL: [/^1$/, '1'],
  EXTLOSSW: [ON_OFF, 'OFF'],
  TPUT_MEAS: [ON_OFF, 'OFF'],
  TPUT_EARLY: [ON_OFF, 'OFF'],
  TPUT_SAMPLE: [/^[1-9]\d{0,5}$/, '2000'],
};

const ANTENNAS: Record<string, AntennaMode> = { SINGLE: '1x1', RX_DIVERSITY: '1x2', TX_DIVERSITY: '2x2' };
const CALL_STATES = { off: '0', waiting: '1', attached: '2', connected: '6' };
const IGNORED = ['MEASSTOP', 'ALLMEASITEMS_OFF', 'GTL'];

/** The MT8820C's LTE commands, as far as public sources describe them. */
export class VirtualAnritsu implements VirtualInstrument {
  readonly countQuery = /^TPUT_BLERCNTNACK\?/i;
  private site!: CellSite;
  private settings!: Map<string, string>;
  private events = POWER_ON;

  constructor(private readonly chamber: VirtualChamber) {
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
    this.site = new CellSite(
      this.chamber,
      () => this.cell(),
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

  private cell(): Cell | null {
    const earfcn = this.number('DLCHAN');
    const band = BANDS.find(({ firstEarfcn, lastEarfcn }) => earfcn >= firstEarfcn && earfcn <= lastEarfcn)?.band;
    const antennas = ANTENNAS[this.settings.get('ANTCONFIG')!]!;
    return band ? { band, earfcn, bandwidthMhz: this.bandwidthMhz(), antennas, mcs: this.number('DLIMCS1') } : null;
  }

  /** Gives the error bits that the command sets. */
  private set(header: string, argument: string): number {
    const { site } = this;
    const setting = SETTINGS[header];
    if (setting) {
      if (!setting[0].test(argument)) return EXECUTION_ERROR;
      this.settings.set(header, argument);
    } else if (header === 'OLVL' || header === 'OLVL_EPRE') {
      const levelDbm = Number(argument) + (header === 'OLVL' ? 0 : epreToTotalDb(this.bandwidthMhz()));
      if (!NUMBER.test(argument) || levelDbm < -140 || levelDbm > -10) return EXECUTION_ERROR;
      site.levelDbm = levelDbm;
    } else if (header === 'LVL' || header === 'CALLPROC') {
      if (!ON_OFF.test(argument)) return EXECUTION_ERROR;
      if (header === 'LVL') site.rfOn = argument === 'ON';
      else site.setSignalling(argument === 'ON');
    } else if (header === 'TESTPRM') {
      for (const group of [1, 2, 3]) this.settings.set(`DLIMCS${group}`, '5');
      site.levelDbm = -60;
    } else if (header === 'CALLSA') return site.connect() ? 0 : EXECUTION_ERROR;
    else if (header === 'CALLSO') site.setSignalling(site.state() !== 'off');
    else if (header === 'SWP' || header === 'S2') {
      if (this.settings.get('TPUT_MEAS') !== 'ON') return EXECUTION_ERROR;
      site.measure(this.number('TPUT_SAMPLE'));
    } else if (header === 'PRESET' || header === '*RST') this.preset();
    else if (header === '*CLS') this.events = 0;
    else if (!IGNORED.includes(header)) return COMMAND_ERROR;
    return 0;
  }

  private query(header: string, argument: string): string | null {
    const { site } = this;
    const result = (read: (counts: Counts) => number | string) => String(site.counts ? read(site.counts) : '9.91E37');
    const share = (counts: Counts) => counts.ack / blocksOf(counts);
    switch (header) {
      case '*IDN?':
        return `${VIRTUAL_MAKER},${this.chamber.options.tester === 'anritsu-mt8821c' ? 'MT8821C' : 'MT8820C'},0,1.0`;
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
        return site.counts ? '0' : '5';
      case 'TPUT_BLERTRANSMIT?':
        return result(blocksOf);
      case 'TPUT_BLERCNTNACK?':
        return result(({ nack }) => nack);
      case 'TPUT_BLERCNTDTX?':
        return result(({ dtx }) => dtx);
      case 'TPUT_BLER?':
        return result((counts) => (1 - share(counts)).toFixed(4));
      case 'TPUT?': {
        const full = argument === 'PER' ? 100 : 1000 * maxThroughputMbps(this.number('DLIMCS1'), this.bandwidthMhz());
        return result((counts) => (full * share(counts)).toFixed(2));
      }
      default:
        return this.settings.get(header.slice(0, -1)) ?? null;
    }
  }
}
