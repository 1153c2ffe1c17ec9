import { InstrumentError } from '../../shared/base/errors';
import { isScpiInvalid } from '../../shared/formats/table/cell';
import { linspace } from '../../shared/math/stats';
import { roundTo } from '../../shared/base/units';
import { Refused, type Instrument } from '.';
import type { Session } from '../transport/session';

export interface Stimulus {
  startHz: number;
  stopHz: number;
  points: number;
  ifBandwidthHz: number;
  powerDbm: number;
}

export type SParameter = 'S21' | 'S22';

export interface SweepSetUp {
  frequenciesHz: Float64Array;
  /** What may spoil the sweeps, though the analyser can make them. */
  warnings: string[];
}

/** Port 1 is the fixed antenna and port 2 the reference antenna. It is never reset, so its own calibration stays. */
export interface NetworkAnalyser extends Instrument {
  /** From any state to single, raw, linear sweeps, once the analyser has confirmed them. */
  setUp(stimulus: Stimulus): Promise<SweepSetUp>;
  /** One new sweep: real and imaginary parts in turn. */
  sweep(parameter: SParameter, signal: AbortSignal): Promise<Float64Array>;
  /** Sweeps the present span, since a new one may cost the analyser its correction. Says what it found. */
  selfCheck(signal: AbortSignal): Promise<string>;
}

/** Frequencies sent as 32-bit numbers are good to 6 parts in 10⁸. */
const FREQUENCY_TOLERANCE = 2e-7;
/** For a sweep whose points and IF bandwidth someone else chose. */
const UNKNOWN_SWEEP_MS = 60_000;
const MOST_ERRORS = 10;

const CORRECTION_OFF =
  "The analyser's error correction is off, so the loss of its cables counts as the chamber's. Calibrate it at its cable ends over the span that you measure, since a new span can switch the correction off.";

const spanOf = (hz: ArrayLike<number>) =>
  `from ${roundTo(hz[0]! / 1e6, 3)} to ${roundTo(hz[hz.length - 1]! / 1e6, 3)} MHz`;

/** What the makes have in common: the stimulus commands, and the checks on what comes back. */
export abstract class ScpiAnalyser implements NetworkAnalyser {
  readonly name = 'Network analyser';
  /** The longest that a sweep may take. */
  protected sweepMs = 0;
  private points = 0;
  /** Those whose commands the analyser has taken without an error since the set-up. */
  private readonly proven = new Set<SParameter>();

  constructor(protected readonly session: Session) {}

  protected abstract readonly ifBandwidthHeader: string;
  /** Sets the trigger and the data format, and selects the trace to be read. */
  protected abstract prepare(): Promise<void>;
  /** `points` is for a make that cannot list them. */
  protected abstract frequenciesHz(points: number): Promise<ArrayLike<number>>;
  protected abstract trace(parameter: SParameter, signal: AbortSignal): Promise<Float64Array>;

  identify(): Promise<string> {
    return this.session.identify();
  }

  async setUp({ startHz, stopHz, points, ifBandwidthHz, powerDbm }: Stimulus): Promise<SweepSetUp> {
    // With its error correction on, an analyser sweeps in both directions, and it pauses between its bands.
    this.sweepMs = Math.ceil(2000 + (4000 * points) / ifBandwidthHz);
    this.points = points;
    await this.takeOver(
      'SENS1:SWE:TYPE LIN',
      `SENS1:FREQ:STAR ${startHz}`,
      `SENS1:FREQ:STOP ${stopHz}`,
      `SENS1:SWE:POIN ${points}`,
      `${this.ifBandwidthHeader} ${ifBandwidthHz}`,
      `SOUR:POW ${powerDbm}`,
    );
    const wantedHz = linspace(startHz, stopHz, points);
    const actualHz = await this.frequenciesHz(points);
    const isWanted = (hz: number, index: number) => Math.abs(actualHz[index]! - hz) <= 1 + FREQUENCY_TOLERANCE * hz;
    if (actualHz.length !== points || !wantedHz.every(isWanted))
      throw new Refused(
        `${this.session.label} sweeps ${actualHz.length} points ${spanOf(actualHz)}, not the ${points} points ${spanOf(wantedHz)} in even steps that it was asked for. Check its range, and that its sweep type is linear.`,
      );
    return { frequenciesHz: Float64Array.from(wantedHz), warnings: await this.correctionWarnings() };
  }

  async sweep(parameter: SParameter, signal: AbortSignal): Promise<Float64Array> {
    const values = await this.provenTrace(parameter, signal);
    if (values.length !== 2 * this.points)
      throw new InstrumentError(
        `${this.session.label} sent ${values.length} numbers for ${parameter}, where ${this.points} points need ${2 * this.points}.`,
      );
    return values;
  }

  async selfCheck(signal: AbortSignal): Promise<string> {
    this.sweepMs = UNKNOWN_SWEEP_MS;
    await this.takeOver();
    this.points = Math.ceil((await this.provenTrace('S21', signal)).length / 2);
    await this.sweep('S22', signal);
    const span = spanOf(await this.frequenciesHz(this.points));
    const warnings = await this.correctionWarnings();
    return `Swept ${this.points} points ${span}. ${warnings.join(' ') || 'Its error correction is on.'}`;
  }

  protected async correctionWarnings(): Promise<string[]> {
    const command = 'SENS1:CORR:STAT?';
    const reply = (await this.session.query(command)).trim();
    if (/^(\+?1|ON)$/i.test(reply)) return [];
    if (/^(\+?0|OFF)$/i.test(reply)) return [CORRECTION_OFF];
    throw this.session.badReply(reply, command, '0 or 1');
  }

  /** What each trace of the channel measures, by its name, both in upper case. */
  protected async catalogue(command: string): Promise<Map<string, string>> {
    const words = (await this.session.query(command))
      .replace(/['"\s]/g, '')
      .toUpperCase()
      .split(',');
    return new Map(words.flatMap((word, index) => (index % 2 === 1 ? [[words[index - 1]!, word] as const] : [])));
  }

  /** With no reset, all that the last user may have changed is set anew. The source comes on after its power is set. */
  private async takeOver(...stimulus: string[]): Promise<void> {
    this.proven.clear();
    await this.send('*CLS', ...stimulus, 'SENS1:AVER OFF', 'OUTP ON');
    await this.prepare();
    await this.checkErrors('its set-up');
  }

  private async provenTrace(parameter: SParameter, signal: AbortSignal): Promise<Float64Array> {
    signal.throwIfAborted();
    const values = await this.trace(parameter, signal);
    if (!this.proven.has(parameter)) await this.checkErrors(`a sweep of ${parameter}`);
    this.proven.add(parameter);
    return values;
  }

  /** A refusal shows nowhere but in the error queue. */
  private async checkErrors(what: string): Promise<void> {
    const errors: string[] = [];
    while (errors.length < MOST_ERRORS) {
      const reply = await this.session.query('SYST:ERR?');
      if (this.session.numberIn(reply.split(',')[0]!, 'SYST:ERR?') === 0) break;
      errors.push(reply.slice(0, 200));
    }
    if (errors.length > 0)
      throw new Refused(
        `${this.session.label} refused ${what}: ${errors.join('; ')}. Check its range of frequency, points, IF bandwidth and power.`,
      );
  }

  protected async send(...commands: string[]): Promise<void> {
    for (const command of commands) await this.session.write(command);
  }

  protected async awaitSweep(): Promise<void> {
    const done = await this.session.queryNumber('*OPC?', this.sweepMs);
    if (done !== 1) throw this.session.badReply(String(done), '*OPC?', '1');
  }

  protected async textNumbers(command: string): Promise<Float64Array> {
    const fields = (await this.session.query(command)).split(',');
    return Float64Array.from(fields, (field) => this.session.numberIn(field, command));
  }

  /** Little-endian, as `FORM:BORD SWAP` asks. */
  protected async blockNumbers(command: string, bytesEach: 4 | 8, extraMs = 0): Promise<Float64Array> {
    const block = await this.session.queryBlock(command, extraMs);
    if (block.length % bytesEach !== 0)
      throw this.session.badReply(`${block.length} bytes`, command, `a list of ${8 * bytesEach}-bit numbers`);
    const view = new DataView(block.buffer, block.byteOffset, block.length);
    const values = new Float64Array(block.length / bytesEach);
    for (let index = 0; index < values.length; index++) {
      const value = bytesEach === 4 ? view.getFloat32(4 * index, true) : view.getFloat64(8 * index, true);
      // Rounded to 32 bits, SCPI's 9.9E37 falls just short of itself.
      if (Number.isNaN(value) || isScpiInvalid(value * 1.001))
        throw this.session.badReply(String(value), command, 'a valid number');
      values[index] = value;
    }
    return values;
  }
}
