import { range } from '../../shared/math/stats';
import type { CellSite, PowerReading } from '../virtual/cell-site';

const MEASUREMENT = 'LTE:MEAS:MEVALUATION';
const COUNT = /^([1-9]\d{0,2}|1000)$/;
const [ROUTE, TRIGGER] = ['ROUTE:LTE:MEAS:SCENARIO:CSPATH', `TRIGGER:${MEASUREMENT}:SOURCE`];
const configure = (setting: string) => `CONFIGURE:${MEASUREMENT}:${setting}`;

/** What each setting accepts, and its value after a reset. */
const SETTINGS: Record<string, [accepts: RegExp, preset: string]> = {
  [ROUTE]: [/^'LTE SIG1'$/, ''],
  [TRIGGER]: [/^'(LTE SIG1: FRAMETRIGGER|IF POWER)'$/, "'IF POWER'"],
  [configure('RESULT:PMONITOR')]: [/^(ON|OFF)$/, 'OFF'],
  [configure('MSUBFRAMES')]: [/^\d,([1-9]\d?|[12]\d\d|3[01]\d|320),0$/, '0,1,0'],
  [configure('REPETITION')]: [/^SING$/, 'SING'],
  [configure('SCOUNT:MODULATION')]: [COUNT, '20'],
  [configure('SCOUNT:POWER')]: [COUNT, '20'],
  [configure('MOEXCEPTION')]: [/^(ON|OFF)$/, 'OFF'],
};

const RELIABILITIES = { ranged: 0, overdriven: 3, underdriven: 4, silent: 8 };
const NO_TRIGGER = 6;

/** The virtual CMW's multi-evaluation measurement, as far as power goes. */
export class TwinMeter {
  private readonly settings = new Map(Object.entries(SETTINGS).map(([header, [, preset]]) => [header, preset]));
  private result: { reliability: number; values: string[] } | null = null;

  constructor(
    private readonly site: CellSite,
    private readonly attenuationDb: () => number,
  ) {}

  /** Says whether the command is one of its own, and taken. */
  set(header: string, argument: string): boolean {
    if (header === `INIT:${MEASUREMENT}`) this.measure();
    else if (SETTINGS[header]?.[0].test(argument)) this.settings.set(header, argument);
    else return false;
    return true;
  }

  query(header: string): string | undefined {
    const { reliability, values } = this.result ?? { reliability: 0, values: [] };
    if (header === `FETCH:${MEASUREMENT}:STATE?`) return this.result ? 'RDY' : 'OFF';
    if (header === `FETCH:${MEASUREMENT}:TRACE:PMONITOR:CC1?`)
      return [reliability, ...(this.isOn('RESULT:PMONITOR') ? values : values.map(() => 'NCAP'))].join();
    if (header === `FETCH:${MEASUREMENT}:MODULATION:CURRENT?`)
      return range(29)
        .map((field) => (field === 0 ? reliability : (field === 17 && values[0]) || 'NAV'))
        .join();
    return this.settings.get(header.slice(0, -1));
  }

  private isOn(setting: string): boolean {
    return this.settings.get(configure(setting)) === 'ON';
  }

  private measure(): void {
    const { settings, site } = this;
    const length = Number(settings.get(configure('MSUBFRAMES'))!.split(',')[1]);
    const intervals = Math.max(...['MODULATION', 'POWER'].map((of) => Number(settings.get(configure(`SCOUNT:${of}`)))));
    const isTriggered = settings.get(ROUTE) !== '' && settings.get(TRIGGER)!.includes('FRAMETRIGGER');
    const readings = isTriggered ? site.readPower(intervals * length).slice(-length) : [];
    const has = (fit: PowerReading['fit']) => readings.some((each) => each.fit === fit);
    const worst = (['overdriven', 'silent', 'underdriven'] as const).find(has) ?? 'ranged';
    const isDiscarded = worst !== 'ranged' && !this.isOn('MOEXCEPTION');
    this.result = {
      reliability: isTriggered ? RELIABILITIES[worst] : NO_TRIGGER,
      values: readings.map(({ fit, powerDbm }) =>
        isDiscarded || fit === 'silent' ? 'INV' : (powerDbm + this.attenuationDb()).toExponential(6),
      ),
    };
  }
}
