import { InstrumentError } from '../shared/errors';
import { isScpiInvalid } from '../shared/formats/cell';
import { linspace } from '../shared/math/stats';
import { Refused, type Instrument } from './roles';
import type { Session } from './transport/session';

export interface Stimulus {
  startHz: number;
  stopHz: number;
  points: number;
  ifBandwidthHz: number;
  powerDbm: number;
}

export type SParameter = 'S21' | 'S22';

/** Port 1 is the fixed antenna and port 2 the reference antenna. It is never reset, so its own calibration stays. */
export interface NetworkAnalyser extends Instrument {
  /** Gives the sweep's frequencies in Hz, once the analyser has confirmed them. */
  setUp(stimulus: Stimulus): Promise<Float64Array>;
  /** One new sweep: real and imaginary parts in turn. */
  sweep(parameter: SParameter, signal: AbortSignal): Promise<Float64Array>;
  /** One tiny sweep that uses every command. */
  selfCheck(signal: AbortSignal): Promise<void>;
}

const CHECK_STIMULUS: Stimulus = { startHz: 1e9, stopHz: 1.002e9, points: 3, ifBandwidthHz: 1000, powerDbm: -10 };

/** Frequencies sent as 32-bit numbers are good to 6 parts in 10⁸. */
const FREQUENCY_TOLERANCE = 2e-7;

/** What the makes have in common: the stimulus commands, and the checks on what comes back. */
export abstract class ScpiAnalyser implements NetworkAnalyser {
  readonly name = 'Network analyser';
  /** The longest that a sweep may take. */
  protected sweepMs = 0;
  private points = 0;

  constructor(protected readonly session: Session) {}

  protected abstract readonly ifBandwidthHeader: string;
  /** Sets the traces, the trigger and the data format. */
  protected abstract prepare(): Promise<void>;
  protected abstract frequenciesHz(points: number): Promise<ArrayLike<number>>;
  protected abstract trace(parameter: SParameter, signal: AbortSignal): Promise<Float64Array>;

  identify(): Promise<string> {
    return this.session.identify();
  }

  async setUp({ startHz, stopHz, points, ifBandwidthHz, powerDbm }: Stimulus): Promise<Float64Array> {
    // With its error correction on, an analyser sweeps in both directions, and it pauses between its bands.
    this.sweepMs = Math.ceil(2000 + (4000 * points) / ifBandwidthHz);
    this.points = points;
    await this.send(
      `SENS1:FREQ:STAR ${startHz}`,
      `SENS1:FREQ:STOP ${stopHz}`,
      `SENS1:SWE:POIN ${points}`,
      `${this.ifBandwidthHeader} ${ifBandwidthHz}`,
      `SOUR:POW ${powerDbm}`,
    );
    await this.prepare();
    const wantedHz = linspace(startHz, stopHz, points);
    const actualHz = await this.frequenciesHz(points);
    const isWanted = (hz: number, index: number) => Math.abs(actualHz[index]! - hz) <= 1 + FREQUENCY_TOLERANCE * hz;
    if (actualHz.length !== points || !wantedHz.every(isWanted)) {
      const span = (hz: ArrayLike<number>) =>
        `${hz.length} points from ${hz[0]! / 1e6} to ${hz[hz.length - 1]! / 1e6} MHz`;
      throw new Refused(
        `${this.session.label} sweeps ${span(actualHz)}, not the ${span(wantedHz)} in even steps that it was asked for. Check its range, and that its sweep type is linear.`,
      );
    }
    return Float64Array.from(wantedHz);
  }

  async sweep(parameter: SParameter, signal: AbortSignal): Promise<Float64Array> {
    signal.throwIfAborted();
    const values = await this.trace(parameter, signal);
    if (values.length !== 2 * this.points)
      throw new InstrumentError(
        `${this.session.label} sent ${values.length} numbers for ${parameter}, where ${this.points} points need ${2 * this.points}.`,
      );
    return values;
  }

  async selfCheck(signal: AbortSignal): Promise<void> {
    await this.setUp(CHECK_STIMULUS);
    await this.sweep('S21', signal);
    await this.sweep('S22', signal);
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
