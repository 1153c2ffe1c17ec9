import { blocksOf } from '../../shared/analysis/curve';
import { BANDS } from '../../shared/lte/bands';
import { bandwidthSchema, epreToTotalDb } from '../../shared/lte/bandwidth';
import { maxThroughputMbps } from '../../shared/lte/transport-block';
import type { Cell } from '../../shared/steps';
import { CellSite } from './cell-site';
import type { VirtualChamber } from './chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from './instrument';

const ON_OFF = /^(ON|OFF)$/;
const NUMBER = /^-?\d+(\.\d+)?$/;

/** Under CONFigure:LTE:SIGN: what each setting accepts, and its value after a reset. */
const SETTINGS: Record<string, [accepts: RegExp, preset: string]> = {
  DMODE: [/^[FT]DD$/, 'FDD'],
  'PCC:BAND': [/^OB\d+$/, 'OB1'],
  'CELL:BANDWIDTH:PCC:DL': [/^B(014|030|050|100|150|200)$/, 'B100'],
  'RFSETTINGS:PCC:CHANNEL:DL': [/^\d+$/, '300'],
  'RFSETTINGS:PCC:EATTENUATION:OUTPUT1': [/^0$/, '0'],
  'RFSETTINGS:PCC:EATTENUATION:OUTPUT2': [/^0$/, '0'],
  'CONNECTION:PCC:TRANSMISSION': [/^TM[12]$/, 'TM1'],
  'CONNECTION:PCC:NENBANTENNAS': [/^(ONE|TWO)$/, 'ONE'],
  'CONNECTION:PCC:DCIFORMAT': [/^D1A?$/, 'D1A'],
  'CONNECTION:PCC:STYPE': [/^(RMC|UDCHANNELS)$/, 'RMC'],
  'CONNECTION:PCC:RMC:DL': [/^N\d+,(QPSK|Q16|Q64),T\d+$/, 'N50,QPSK,T5'],
  'CONNECTION:PCC:UDCHANNELS:DL': [/^\d+,0,(QPSK|Q16|Q64),\d+$/, '50,0,QPSK,5'],
  'CONNECTION:CTYPE': [/^TESTMODE$/, 'TESTMODE'],
  'CONNECTION:DLPADDING': [ON_OFF, 'ON'],
  'CONNECTION:HARQ:DL:ENABLE': [ON_OFF, 'OFF'],
  'UL:PUSCH:TPC:SET': [/^MAXPOWER$/, 'MAXPOWER'],
  'DL:PCC:PDSCH:PA': [/^ZERO$/, 'ZERO'],
  'DL:PCC:PDSCH:RINDEX': [/^[0-3]$/, '0'],
  'DL:PCC:OCNG': [ON_OFF, 'OFF'],
  'DL:PCC:RSEPRE:LEVEL': [NUMBER, '-85'],
  'EBLER:REPETITION': [/^SING$/, 'SING'],
  'EBLER:SCONDITION': [/^NONE$/, 'NONE'],
  'EBLER:ERCALC': [/^ERC1$/, 'ERC1'],
  'EBLER:TOUT': [NUMBER, '0'],
  'EBLER:SFRAMES': [/^[1-9]\d{2,5}$/, '10000'],
};

const CALL_STATES = { off: 'OFF', waiting: 'ON', attached: 'ATT', connected: 'CEST' };
const MCS_OVER_TBS_INDEX: Record<string, number> = { QPSK: 0, Q16: 1, Q64: 2 };

/** The CMW500's LTE signalling commands that our driver uses, in their long form. */
export class VirtualCmw implements VirtualInstrument {
  readonly countQuery = /:ABS\w*\?$/i;
  private site!: CellSite;
  private settings!: Map<string, string>;
  private errors: string[] = [];
  private hasMeasured = false;

  constructor(private readonly chamber: VirtualChamber) {
    this.reset();
  }

  respond(command: string): string | null {
    const [header = '', argument = ''] = command.toUpperCase().split(/\s+(.*)/);
    if (header.endsWith('?')) return this.query(header);
    if (!this.set(header, argument)) this.errors.push(`-221,"Settings conflict;${header}"`);
    return null;
  }

  private reset(): void {
    this.settings = new Map(Object.entries(SETTINGS).map(([header, [, preset]]) => [header, preset]));
    this.site = new CellSite(
      this.chamber,
      () => this.cell(),
      () => this.reset(),
    );
    this.hasMeasured = false;
  }

  private bandwidthMhz() {
    return bandwidthSchema.parse(Number(this.settings.get('CELL:BANDWIDTH:PCC:DL')!.slice(1)) / 10);
  }

  private cell(): Cell | null {
    const get = (header: string) => this.settings.get(header)!;
    const earfcn = Number(get('RFSETTINGS:PCC:CHANNEL:DL'));
    const band = BANDS.find(
      (each) => `OB${each.band}` === get('PCC:BAND') && earfcn >= each.firstEarfcn && earfcn <= each.lastEarfcn,
    )?.band;
    const [, modulation, tbsIndex] = /(Q\w+),T?(\d+)$/.exec(get(`CONNECTION:PCC:${get('CONNECTION:PCC:STYPE')}:DL`))!;
    const antennas =
      get('CONNECTION:PCC:TRANSMISSION') === 'TM2' ? '2x2' : this.chamber.receivers === 2 ? '1x2' : '1x1';
    return band
      ? {
          band,
          earfcn,
          bandwidthMhz: this.bandwidthMhz(),
          antennas,
          mcs: Number(tbsIndex) + MCS_OVER_TBS_INDEX[modulation!]!,
        }
      : null;
  }

  private set(header: string, argument: string): boolean {
    const { site } = this;
    const setting = header.replace(/^CONFIGURE:LTE:SIGN:/, '');
    if (SETTINGS[setting]?.[0].test(argument)) {
      if (setting === 'DL:PCC:RSEPRE:LEVEL') {
        const levelDbm = Number(argument) + epreToTotalDb(this.bandwidthMhz());
        if (levelDbm < -130 || levelDbm > -20) return false;
        site.levelDbm = levelDbm;
      }
      this.settings.set(setting, argument);
    } else if (header === 'SOURCE:LTE:SIGN:CELL:STATE' && ON_OFF.test(argument))
      site.setSignalling((site.rfOn = argument === 'ON'));
    else if (header === 'CALL:LTE:SIGN:PSWITCHED:ACTION') return argument === 'CONNECT' && site.connect();
    else if (header === 'INIT:LTE:SIGN:EBLER') {
      this.hasMeasured = true;
      site.measure(Number(this.settings.get('EBLER:SFRAMES')));
    } else if (header === 'ABORT:LTE:SIGN:EBLER') this.hasMeasured = false;
    else if (header === '*RST') this.reset();
    else if (header === '*CLS') this.errors = [];
    else return /^ROUTE:LTE:SIGN:SCENARIO:(SCELL|TRO):FLEXIBLE$/.test(header) && argument.startsWith('SUA1,');
    return true;
  }

  private query(header: string): string | null {
    const replies: Record<string, () => string> = {
      '*IDN?': () => `${VIRTUAL_MAKER},CMW,0,1.0`,
      '*OPC?': () => '1',
      'SYSTEM:ERROR:ALL?': () => this.errors.splice(0).join() || '0,"No error"',
      'SOURCE:LTE:SIGN:CELL:STATE:ALL?': () => (this.site.rfOn ? 'ON,ADJ' : 'OFF,ADJ'),
      'FETCH:LTE:SIGN:PSWITCHED:STATE?': () => CALL_STATES[this.site.state()],
      'FETCH:LTE:SIGN:EBLER:STATE?': () => (this.hasMeasured ? 'RDY' : 'OFF'),
      'FETCH:LTE:SIGN:EBLER:PCC:ABSOLUTE?': () => this.result(),
    };
    const reply = replies[header]?.() ?? null;
    if (reply === null) this.errors.push(`-113,"Undefined header;${header}"`);
    return reply;
  }

  private result(): string {
    const { counts } = this.site;
    if (!counts) return `19${',NAV'.repeat(9)}`;
    const blocks = blocksOf(counts);
    const kbps = (
      (1000 * maxThroughputMbps(this.cell()!.mcs, this.bandwidthMhz()) * counts.ack) /
      blocks
    ).toExponential(6);
    return [0, counts.ack, counts.nack, blocks, kbps, kbps, kbps, counts.dtx, blocks, 'INV'].join();
  }
}
