import { InstrumentError } from '../../shared/base/errors';
import { isScpiInvalid } from '../../shared/formats/table/cell';
import { Refused, type Carrier, type Uplink } from '../roles';
import { duplexOf, orElse } from '../roles/call';
import { pollUntil } from '../roles/poll';
import { PowerRanging, type Capture } from '../roles/power-ranging';
import type { Session } from '../transport/session';
import { attenuationDb, CONFIGURE, UPLINK_MARGIN_DB } from './commands';
import { checkReliability, reliabilityText } from './reliability';
import type { Settings } from './settings';

const MEASUREMENT = 'LTE:MEAS:MEValuation';
const TRACE = `FETCh:${MEASUREMENT}:TRACe:PMONitor:CC1?`;
const ONE_SUBFRAME = `FETCh:${MEASUREMENT}:MODulation:CURRent?`;
const TX_POWER_FIELD = 17;

const LONGEST_TRACE = 320;

/** A reading of one subframe takes about this many, with its commands. */
const SUBFRAMES_PER_READING = 10;

/** The one that is uplink in every TDD frame. */
const TDD_UPLINK_SUBFRAME = 2;

/** With the margin, the top of the range lies 20 dB over the mean: 8 for the signal's crest, and 12 for fading. */
const ROOM_DB = 5;

/** The top of the range is at most 42 dBm. */
const RANGES_DBM = [-47, 42 - UPLINK_MARGIN_DB] as const;

const OVERDRIVEN = 3;

/** Under-driven, undecodable and out of sync: a deep fade may cause each. */
const TOO_WEAK = [4, 7, 8];

interface Tester {
  set(...commands: string[]): Promise<void>;
  errors(): Promise<string | null>;
  checkCall(): Promise<void>;
}

/** Reads the device's power with the multi-evaluation measurement, on the signalling application's path. */
export class PowerMeter {
  private readonly ranging: PowerRanging;
  /** A TDD frame's trace would hold the subframes in which the device is silent. */
  private readonly readsTrace: boolean;
  private length: number | null = null;

  constructor(
    private readonly session: Session,
    private readonly config: Settings,
    private readonly tester: Tester,
    private readonly carrier: Carrier,
    private readonly uplink: Uplink,
  ) {
    this.readsTrace = config.powerReading === 'trace' && duplexOf(carrier) === 'FDD';
    const setRange = (rangeDbm: number) =>
      tester.set(`${CONFIGURE}:RFSettings:PCC:ENPower ${(rangeDbm + attenuationDb(uplink)).toFixed(1)}`);
    this.ranging = new PowerRanging(
      { label: session.label, roomDb: ROOM_DB, limitsDbm: RANGES_DBM, setRange, checkCall: tester.checkCall },
      config.uplinkPowerDbm - uplink.pathLossDb,
    );
  }

  async setUp(): Promise<void> {
    const settings = ['REPetition SING', 'SCOunt:MODulation 1', 'SCOunt:POWer 1', 'MOEXception ON'];
    await this.tester.set(
      "ROUTe:LTE:MEAS:SCENario:CSPath 'LTE Sig1'",
      ...[...(this.readsTrace ? ['RESult:PMONitor ON'] : []), ...settings].map(
        (setting) => `CONFigure:${MEASUREMENT}:${setting}`,
      ),
      `TRIGger:${MEASUREMENT}:SOURce 'LTE Sig1: FrameTrigger'`,
    );
  }

  async read(subframes: number, signal: AbortSignal): Promise<number[]> {
    const length = this.readsTrace ? Math.ceil(subframes / Math.ceil(subframes / LONGEST_TRACE)) : 1;
    const offset = duplexOf(this.carrier) === 'TDD' ? TDD_UPLINK_SUBFRAME : 0;
    if (length !== this.length) await this.tester.set(`CONFigure:${MEASUREMENT}:MSUBframes ${offset},${length},0`);
    this.length = length;
    const count = this.readsTrace ? subframes : Math.ceil(subframes / SUBFRAMES_PER_READING);
    return (await this.ranging.take(count, () => this.capture(length, signal), signal)).slice(0, subframes);
  }

  private async capture(length: number, signal: AbortSignal): Promise<Capture> {
    const { session, tester } = this;
    await tester.set(`INIT:${MEASUREMENT}`);
    let state = '';
    await pollUntil(
      async () => (state = await session.query(`FETCh:${MEASUREMENT}:STATe?`)) !== 'RUN',
      2 * length + this.config.timeoutMs,
      signal,
    );
    if (state !== 'RDY') {
      await tester.checkCall();
      throw new InstrumentError(`${session.label} did not finish the power measurement (state ${state}).`);
    }
    const query = this.readsTrace ? TRACE : ONE_SUBFRAME;
    const reply = await this.fetch(query);
    const fields = reply.split(',').map((field) => field.trim());
    const reliability = session.countIn(fields[0]!, query);
    const values = this.readsTrace ? fields.slice(1, 1 + length) : fields.slice(TX_POWER_FIELD, TX_POWER_FIELD + 1);
    const status = reliabilityText(reliability);
    if (reliability === OVERDRIVEN || values.includes('OFL')) return { fit: 'overdriven', powersDbm: [], status };
    const isWeak = TOO_WEAK.includes(reliability);
    if (reliability !== 0 && !isWeak) {
      await tester.checkCall();
      checkReliability(reliability, session.label);
    }
    if (!isWeak && values.length < length) throw session.badReply(reply, query, 'a power for each subframe');
    const isMarked = (value: string) =>
      value === 'UFL' || (isWeak && (/^(INV|NAV|NCAP)$/.test(value) || isScpiInvalid(Number(value))));
    // The tester adds the attenuation that it was told of.
    const powersDbm = values.map((value) =>
      isMarked(value) ? null : session.numberIn(value, query) - attenuationDb(this.uplink),
    );
    if (!isWeak && !powersDbm.includes(null)) return { fit: 'ranged', powersDbm, status };
    return { fit: 'underdriven', powersDbm: length === 1 ? [null] : values.length < length ? [] : powersDbm, status };
  }

  /** Firmware that does not know the trace gives no answer, and an error. */
  private async fetch(query: string): Promise<string> {
    try {
      return await this.session.query(query);
    } catch (error) {
      if (query !== TRACE || !(await orElse(this.tester.errors(), null))?.includes('-11')) throw error;
      throw new Refused(
        `${this.session.label} does not know "${TRACE}", which needs firmware 3.7.30. Set its powerReading to "single".`,
      );
    }
  }
}
