import { bandwidthSchema, epreToTotalDb, resourceBlocks } from '../../shared/lte/bandwidth';
import { blocksOf } from '../../shared/lte/batch';
import { maxThroughputMbps } from '../../shared/lte/transport-block';
import { range } from '../../shared/math/stats';
import { CellSite, spendReset, type Radio } from '../virtual/cell-site';
import type { VirtualChamber } from '../virtual/chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from '../virtual/instrument';
import { countsApart } from '../virtual/stream-counts';
import { TwinMeter } from './twin-meter';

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
  'RFSETTINGS:PCC:EATTENUATION:INPUT': [NUMBER, '0'],
  'RFSETTINGS:PCC:ENPMODE': [/^(MANUAL|ULPC)$/, 'ULPC'],
  'RFSETTINGS:PCC:ENPOWER': [NUMBER, '-20'],
  'RFSETTINGS:PCC:UMARGIN': [NUMBER, '12'],
  'CELL:TOUT:OSYNCH': [/^([1-9]|[1-4]\d|50)$/, '5'],
  'CONNECTION:PCC:TRANSMISSION': [/^TM[123]$/, 'TM1'],
  'CONNECTION:PCC:NENBANTENNAS': [/^(ONE|TWO)$/, 'ONE'],
  'CONNECTION:PCC:DCIFORMAT': [/^(D1A?|D2A)$/, 'D1A'],
  'CONNECTION:PCC:DLEQUAL': [ON_OFF, 'OFF'],
  'CONNECTION:PCC:STYPE': [/^(RMC|UDCHANNELS)$/, 'RMC'],
  'CONNECTION:PCC:RMC:DL': [/^N\d+,(QPSK|Q16|Q64),(ZERO|KEEP|T[1-9]\d?)$/, 'N50,QPSK,T5'],
  'CONNECTION:PCC:RMC:UL': [/^N\d+,QPSK,KEEP$/, 'N50,QPSK,KEEP'],
  'CONNECTION:PCC:RMC:RBPOSITION:UL': [/^(LOW|HIGH|P11|P16)$/, 'LOW'],
  'CONNECTION:PCC:UDCHANNELS:UL': [/^\d+,\d+,QPSK,\d+$/, '50,0,QPSK,6'],
  'CONNECTION:PCC:UDCHANNELS:DL': [/^\d+,0,(QPSK|Q16|Q64),\d+$/, '50,0,QPSK,5'],
  'CONNECTION:CTYPE': [/^TESTMODE$/, 'TESTMODE'],
  'CONNECTION:DLPADDING': [ON_OFF, 'ON'],
  'CONNECTION:HARQ:DL:ENABLE': [ON_OFF, 'OFF'],
  'UL:PUSCH:TPC:SET': [/^(MAXPOWER|CLOOP)$/, 'CLOOP'],
  'UL:PCC:PMAX': [/^(-?[12]?\d|-30|3[0-3])$/, '24'],
  'DL:PCC:PDSCH:PA': [/^(ZERO|N[36]DB)$/, 'ZERO'],
  'DL:PCC:PDCCH:POFFSET': [NUMBER, '0'],
  'DL:PCC:PDSCH:RINDEX': [/^[0-3]$/, '0'],
  'DL:PCC:OCNG': [ON_OFF, 'OFF'],
  'EBLER:REPETITION': [/^SING$/, 'SING'],
  'EBLER:SCONDITION': [/^NONE$/, 'NONE'],
  'EBLER:ERCALC': [/^ERC1$/, 'ERC1'],
  'EBLER:TOUT': [NUMBER, '0'],
  'EBLER:SFRAMES': [/^[1-9]\d{2,5}$/, '10000'],
};

const CALL_STATES = { off: 'OFF', waiting: 'ON', attached: 'ATT', handover: 'SIGN', connected: 'CEST' };
const MCS_OVER_TBS_INDEX: Record<string, number> = { QPSK: 0, Q16: 1, Q64: 2 };
const RELIABILITIES = { ranged: 0, overdriven: 3, underdriven: 4 };

const [BAND, CHANNEL, BANDWIDTH] = ['PCC:BAND', 'RFSETTINGS:PCC:CHANNEL:DL', 'CELL:BANDWIDTH:PCC:DL'];
const [LEVEL, RMC] = ['DL:PCC:RSEPRE:LEVEL', 'CONNECTION:PCC:RMC:DL'];
const ALLOCATIONS = Object.keys(SETTINGS).filter((header) => /:(RMC|UDCHANNELS):/.test(header));
const ENDS_THE_CALL = [BAND, CHANNEL, BANDWIDTH, 'DMODE', 'CONNECTION:PCC:TRANSMISSION', 'CONNECTION:PCC:NENBANTENNAS'];

/** The vendor's list was not seen. These stand for it, and KEEP picks the first. */
const RMC_INDICES: Record<string, string[]> = { QPSK: ['T5', 'T4', 'ZERO'], Q16: ['T14', 'T13'], Q64: ['T24', 'T25'] };

/** With a range that follows power control: the device's cap of 24 dBm, and a margin of 12 dB. */
const FOLLOWING_TOP_DBM = 36;

/** What power control steers for until it is told otherwise. */
const CLOSED_LOOP_DBM = -20;

/** The CMW500's LTE signalling commands that our driver uses, in their long form. */
export class Twin implements VirtualInstrument {
  readonly countQuery = /:(PCC:ABS\w*|CC1|CURR\w*)\?$/i;
  readonly freeQuery = /^SENSe:LTE:SIGN:UE/i;
  private site!: CellSite;
  private meter!: TwinMeter;
  private settings!: Map<string, string>;
  private errors: string[] = [];
  private hasMeasured = false;
  private destination: string[] | null = null;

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
      () => this.radio(),
      () => this.reset(),
    );
    this.meter = new TwinMeter(this.site, () => Number(this.get('RFSETTINGS:PCC:EATTENUATION:INPUT')));
    [this.hasMeasured, this.destination] = [false, null];
  }

  private get(header: string): string {
    return this.settings.get(header)!;
  }

  private bandwidthMhz() {
    return bandwidthSchema.parse(Number(this.get(BANDWIDTH).slice(1)) / 10);
  }

  private radio(): Radio {
    const number = (header: string) => Number(this.get(header));
    const scheduling = this.get('CONNECTION:PCC:STYPE');
    const [downlink, uplink] = ['DL', 'UL'].map((link) => this.get(`CONNECTION:PCC:${scheduling}:${link}`));
    const [, modulation, tbsIndex = 0] = /(Q\w+),(?:ZERO|T?(\d+))$/.exec(downlink!)!;
    const position = this.get('CONNECTION:PCC:RMC:RBPOSITION:UL');
    const blocks = blocksNamed(uplink!);
    const rmcStart = { LOW: 0, HIGH: resourceBlocks(this.bandwidthMhz()) - blocks }[position] ?? blocksNamed(position);
    const mode = this.get('CONNECTION:PCC:TRANSMISSION');
    const ports = mode === 'TM1' ? 1 : 2;
    // With any other format, TM3 falls back to transmit diversity.
    const streams = mode === 'TM3' && this.get('CONNECTION:PCC:DCIFORMAT') === 'D2A' ? 2 : 1;
    const lacksSecondStream = streams === 2 && this.get('CONNECTION:PCC:DLEQUAL') === 'OFF';
    const attenuationDb = number('RFSETTINGS:PCC:EATTENUATION:INPUT');
    const topDbm = this.isRangedByHand()
      ? number('RFSETTINGS:PCC:ENPOWER') + number('RFSETTINGS:PCC:UMARGIN')
      : FOLLOWING_TOP_DBM;
    return {
      band: Number(this.get(BAND).slice(2)),
      earfcn: number(CHANNEL),
      bandwidthMhz: this.bandwidthMhz(),
      mcs: Number(tbsIndex) + MCS_OVER_TBS_INDEX[modulation!]!,
      ports,
      streams,
      outputs: ports,
      paDb: { N3DB: -3, N6DB: -6 }[this.get('DL:PCC:PDSCH:PA')] ?? 0,
      downlinkBlocks: lacksSecondStream ? 0 : blocksNamed(downlink!),
      emptySubframes: scheduling === 'RMC' ? [5] : [],
      uplink: { blocks, start: scheduling === 'RMC' ? rmcStart : Number(uplink!.split(',')[1]) },
      inputTopDbm: topDbm - attenuationDb,
      pMaxDbm: number('UL:PCC:PMAX'),
      targetDbm: this.get('UL:PUSCH:TPC:SET') === 'MAXPOWER' ? Infinity : CLOSED_LOOP_DBM - attenuationDb,
    };
  }

  private isRangedByHand(): boolean {
    return this.get('RFSETTINGS:PCC:ENPMODE') === 'MANUAL';
  }

  /** Says whether a setting is taken. */
  private change(setting: string, argument: string): boolean {
    const { site } = this;
    if (/:(ENPOWER|UMARGIN)$/.test(setting) && !this.isRangedByHand()) return false;
    if (/:(RMC|UDCHANNELS):[DU]L$/.test(setting) && blocksNamed(argument) > resourceBlocks(this.bandwidthMhz()))
      return false;
    if (setting === RMC) {
      const [, modulation, tbsIndex] = argument.split(',');
      const permitted = RMC_INDICES[modulation!]!;
      if (tbsIndex !== 'KEEP' && !permitted.includes(tbsIndex!)) return false;
      argument = argument.replace('KEEP', permitted[0]!);
    }
    if (setting === 'CELL:TOUT:OSYNCH') site.call.releaseMs = 1000 * Number(argument);
    if (ENDS_THE_CALL.includes(setting) && argument !== this.get(setting)) site.call.drop();
    this.store(setting, argument);
    return true;
  }

  /** RS EPRE is what stays when the bandwidth changes. */
  private store(setting: string, argument: string): void {
    const beforeDb = epreToTotalDb(this.bandwidthMhz());
    this.settings.set(setting, argument);
    this.site.levelDbm += epreToTotalDb(this.bandwidthMhz()) - beforeDb;
  }

  /** After a reset, a new band is reached by redirection and a new channel by blind handover. */
  private handOver(): boolean {
    const { destination, site } = this;
    if (!destination || site.call.state !== 'connected') return false;
    site.handOver(Number(destination[1]), destination[0] === this.get(BAND) ? 'connected' : 'attached', (hasMoved) => {
      if (!hasMoved) return;
      [BAND, CHANNEL, BANDWIDTH].forEach((setting, index) => this.store(setting, destination[index]!));
      for (const setting of ALLOCATIONS) this.store(setting, SETTINGS[setting]![1]);
    });
    return true;
  }

  private set(header: string, argument: string): boolean {
    const { site } = this;
    const setting = settingIn(header);
    if (SETTINGS[setting]?.[0].test(argument)) return this.change(setting, argument);
    if (setting === LEVEL) {
      const levelDbm = Number(argument) + epreToTotalDb(this.bandwidthMhz());
      if (!NUMBER.test(argument) || levelDbm < -130 || levelDbm > -20) return false;
      site.setLevel(levelDbm);
    } else if (header === 'SOURCE:LTE:SIGN:CELL:STATE' && ON_OFF.test(argument)) {
      if (site.setRf(argument === 'ON')) site.call.setSignalling(site.rfOn);
    } else if (header === 'PREPARE:LTE:SIGN:HANDOVER:DESTINATION') return argument === '"LTE SIG1"';
    else if (header === 'PREPARE:LTE:SIGN:HANDOVER') {
      this.destination = /^(OB\d+),(\d+),(B(?:014|030|050|100|150|200)),NS01$/.exec(argument)?.slice(1) ?? null;
      return this.destination !== null;
    } else if (header === 'CALL:LTE:SIGN:PSWITCHED:ACTION')
      return argument === 'HANDOVER' ? this.handOver() : argument === 'CONNECT' && site.call.connect();
    else if (header === 'INIT:LTE:SIGN:EBLER') {
      this.hasMeasured = true;
      site.measure(Number(this.settings.get('EBLER:SFRAMES')));
    } else if (header === 'ABORT:LTE:SIGN:EBLER') this.hasMeasured = false;
    else if (header === '*RST') {
      spendReset(this.chamber);
      this.reset();
    } else if (header === '*CLS') this.errors = [];
    else if (/^ROUTE:LTE:SIGN:SCENARIO:(SCELL|TRO):FLEXIBLE$/.test(header) && argument.startsWith('SUA1,'))
      site.call.drop();
    else return this.meter.set(header, argument);
    return true;
  }

  private query(header: string): string | null {
    const replies: Record<string, () => string> = {
      '*IDN?': () => `${VIRTUAL_MAKER},CMW,0,1.0`,
      '*OPC?': () => '1',
      'SYSTEM:ERROR:ALL?': () => this.errors.splice(0).join() || '0,"No error"',
      'SOURCE:LTE:SIGN:CELL:STATE:ALL?': () => (this.site.rfOn ? 'ON,ADJ' : 'OFF,ADJ'),
      [`CONFIGURE:LTE:SIGN:${LEVEL}?`]: () =>
        (this.site.levelDbm - epreToTotalDb(this.bandwidthMhz())).toExponential(6),
      'FETCH:LTE:SIGN:PSWITCHED:STATE?': () => CALL_STATES[this.site.state()],
      'FETCH:LTE:SIGN:EBLER:STATE?': () => (this.hasMeasured ? 'RDY' : 'OFF'),
      'FETCH:LTE:SIGN:EBLER:PCC:ABSOLUTE?': () => this.result(),
      'FETCH:LTE:SIGN:EBLER:PCC:STREAM1:ABSOLUTE?': () => this.result(0),
      'FETCH:LTE:SIGN:EBLER:PCC:STREAM2:ABSOLUTE?': () => this.result(1),
      'SENSE:LTE:SIGN:UESINFO:IMEI?': () => `"${this.site.device()?.imei ?? ''}"`,
      'SENSE:LTE:SIGN:UECAPABILITY:RF:SUPPORTED?': () => {
        const bands = this.site.device()?.bands;
        return range(256)
          .map((band) => (!bands ? 'NAV' : bands.includes(band) ? 'ON' : 'OFF'))
          .join();
      },
    };
    const reply =
      replies[header]?.() ?? this.meter.query(header) ?? this.settings.get(settingIn(header.slice(0, -1))) ?? null;
    if (reply === null) this.errors.push(`-113,"Undefined header;${header}"`);
    return reply;
  }

  /** Of one stream, or of all. */
  private result(stream?: number): string {
    const streams = this.site.counts ? countsApart(this.site.counts) : [];
    const counts = stream === undefined ? this.site.counts : streams[stream];
    if (!counts) return `19${',NAV'.repeat(stream === undefined ? 9 : 7)}`;
    const scheduled = blocksOf(streams[0]!);
    const subframes = Number(this.get('EBLER:SFRAMES'));
    const { mcs, bandwidthMhz } = this.radio();
    const kbps = ((1000 * maxThroughputMbps(mcs, bandwidthMhz) * counts.ack) / subframes).toExponential(6);
    const reliability = RELIABILITIES[this.site.input];
    const rates = stream === undefined ? [kbps, kbps, kbps] : [kbps];
    return [reliability, counts.ack, counts.nack, subframes, ...rates, counts.dtx, scheduled, 'INV'].join();
  }
}

const settingIn = (header: string) => header.replace(/^CONFIGURE:LTE:SIGN:/, '');

/** The number of resource blocks that a value such as N50,QPSK,T5 starts with. */
const blocksNamed = (value: string) => Number(/\d+/.exec(value)![0]);
