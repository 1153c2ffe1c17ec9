import type { Counts } from '../shared/analysis/curve';
import { InstrumentError } from '../shared/errors';
import type { Cell } from '../shared/steps';

export interface Instrument {
  readonly name: string;
  /** Connects if need be, and gives the instrument's own description of itself. */
  identify(): Promise<string>;
}

/** Levels are total power at the tester's port. Its own loss correction is switched off. */
export interface BaseStation extends Instrument {
  /** From any state to a cell that is on the air. */
  setUp(cell: Cell, levelDbm: number, signal: AbortSignal): Promise<void>;
  /** Waits for the device to attach, and connects it. Also mends a dropped call. */
  connect(signal: AbortSignal): Promise<void>;
  /** Gives the level as the tester's resolution made it. */
  setLevel(levelDbm: number): Promise<number>;
  /** Throws rather than give counts that the tester does not vouch for. */
  measure(subframes: number, signal: AbortSignal): Promise<Counts>;
  rfOff(): Promise<void>;
}

export interface Stirrer extends Instrument {
  readonly moveTimeoutMs: number;
  /** Keeps moving until stopped. */
  turn(): Promise<void>;
  /** Where `turn` is only one move, this is called after each batch to start the next. */
  keepTurning?(): Promise<void>;
  stop(): Promise<void>;
  /** Starts the move; `isMoving` says when it is over. */
  seek(positionDeg: number): Promise<void>;
  isMoving(): Promise<boolean>;
  positionDeg(): Promise<number>;
}

export interface RfSwitch extends Instrument {
  readonly antennaCount: number;
  select(antenna: number): Promise<void>;
}

/** The device left the call. The counts of that batch say nothing about its sensitivity. */
export class CallDropped extends InstrumentError {}

/** A fault that trying again will not cure, such as a setting that the instrument rejects. */
export class Refused extends InstrumentError {}

/** What a driver does with a refused setting. A run throws it; the self-check notes it and goes on. */
export type OnRefusal = (refusal: Refused) => void;

export const raise: OnRefusal = (refusal) => {
  throw refusal;
};
