import { InstrumentError } from '../../shared/base/errors';
import type { Counts } from '../../shared/lte/batch';
import type { UplinkAllocation } from '../../shared/lte/uplink';
import type { Cell } from '../../shared/model/cell';

export interface Instrument {
  readonly name: string;
  /** Connects if need be, and gives the instrument's own description of itself. */
  identify(): Promise<string>;
}

/** A cell, and the loss between the tester and the device, by which the tester's input is ranged. */
export type Carrier = Cell & { pathLossDb: number };

/** The loss is that at the uplink's frequency. */
export type Uplink = UplinkAllocation & { pathLossDb: number };

/** Summed over the streams, and with two of them also apart, where the tester tells them apart. */
export type StreamCounts = Counts & { streams?: Counts[] };

export interface DeviceReport {
  imei: string | null;
  bands: number[] | null;
}

export type CallState = 'off' | 'waiting' | 'attached' | 'connected';

/** Levels are total power at the tester's ports. Its own correction for downlink loss is switched off. */
export interface BaseStation extends Instrument {
  /** From any state, with a reset, to a cell that is on the air. */
  setUp(carrier: Carrier, levelDbm: number, signal: AbortSignal): Promise<void>;
  /** One try: waits for the device to attach, and connects it, or throws `NoAttach`. Also mends a dropped call. */
  connect(signal: AbortSignal, timeoutMs?: number): Promise<void>;
  /** Changes band, channel, bandwidth and MCS within the call. After false, only `setUp` gives a known state. */
  retune(carrier: Carrier, levelDbm: number, signal: AbortSignal): Promise<boolean>;
  /** Cell off and on without a reset, so that the device attaches anew. `connect` comes next. */
  restartCell(signal: AbortSignal): Promise<void>;
  callState(): Promise<CallState>;
  /** Gives the level as the tester's resolution made it, and throws unless the tester reads it back. */
  setLevel(levelDbm: number): Promise<number>;
  /** Throws rather than give counts that the tester does not vouch for. A device that has gone silent gives all DTX. */
  measure(subframes: number, signal: AbortSignal): Promise<StreamCounts>;
  /**
   * The power at the tester's port, in dBm, with the device at full power on these blocks with QPSK: a value for each
   * subframe that was measured, which may be fewer than went by. A reading that is out of range is taken again.
   */
  measurePower(uplink: Uplink, subframes: number, signal: AbortSignal): Promise<number[]>;
  /** What the attached device has told the tester. Null where the tester does not report that. */
  describeDevice(): Promise<DeviceReport>;
  /** Resolves only when off was read back. It needs no `setUp` before it. */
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

/** The device did not come in one try. */
export class NoAttach extends InstrumentError {}

/** A fault that trying again will not cure, such as a setting that the instrument rejects. */
export class Refused extends InstrumentError {}

/** What a driver does with a refused setting. A run throws it; the self-check notes it and goes on. */
export type OnRefusal = (refusal: Refused) => void;

export const raise: OnRefusal = (refusal) => {
  throw refusal;
};
