import { InstrumentError } from '../../shared/base/errors';
import type { StirrerSettings } from '../../shared/bench/instrument-configs';
import { clamp, roundTo } from '../../shared/base/units';
import { pollUntil } from './poll';
import { Refused, type Stirrer } from '.';
import type { Session } from '../transport/session';
import { reachOf, type Travel } from './travel';

const ARRIVED_DEG = 1.5;

/** A stirrer whose controller can say more about it. */
export interface Positioner extends Stirrer {
  /** Its soft limits, read once. Throws if it is nothing that may be moved. */
  travel?(): Promise<Travel>;
  /** Why it stands still, as a sentence, if the controller knows. */
  stallCause?(): Promise<string | null>;
}

/** The part of a turn that the stirrer can reach. */
export const reachOfStirrer = async (stirrer: Positioner) => reachOf(await stirrer.travel?.());

/** A target some 20° from where it is, within its limits. */
export async function nearbyTargetDeg(stirrer: Positioner): Promise<number> {
  const { fromDeg, widthDeg } = await reachOfStirrer(stirrer);
  const alongDeg = clamp((await stirrer.positionDeg()) - fromDeg, 0, widthDeg);
  return roundTo(fromDeg + alongDeg + Math.min(20, widthDeg / 3) * (alongDeg > widthDeg / 2 ? -1 : 1), 1);
}

export const stalled = ({ name }: Stirrer, symptom: string, cause?: string | null): InstrumentError =>
  new InstrumentError(`${name} has stalled: ${symptom}.${cause ? ` ${cause}` : ''}`);

export const terminatorOf = ({ terminator }: StirrerSettings): string =>
  ({ LF: '\n', CR: '\r', CRLF: '\r\n', NUL: '\0' })[terminator];

/** The reply is a number, with or without its unit. */
export async function degreesIn(session: Session, query: string): Promise<number> {
  return session.numberIn((await session.query(query)).replace(/ ?(deg(rees)?|DG|°)$/i, ''), query);
}

/** Sends a command that is no question, and reads the answer if the controller gives one. */
export async function order(session: Session, { name, acknowledges }: StirrerSettings, command: string): Promise<void> {
  if (!acknowledges) return session.write(command);
  const reply = await session.query(command);
  if (/^(E ?-|ERR)/i.test(reply)) throw new Refused(`${name} refused "${command}": ${reply}.`);
}

const distanceDeg = (aDeg: number, bDeg: number) => Math.abs(((((aDeg - bDeg) % 360) + 540) % 360) - 180);

/** Waits for a seek to end, and gives the position. "Not busy" alone proves nothing just after the command. */
export async function arrival(stirrer: Positioner, targetDeg: number, signal: AbortSignal): Promise<number> {
  const symptom = `it did not reach ${targetDeg}°`;
  let positionDeg = NaN;
  async function isThere(): Promise<boolean> {
    if (await stirrer.isMoving()) return false;
    if (distanceDeg((positionDeg = await stirrer.positionDeg()), targetDeg) < ARRIVED_DEG) return true;
    const cause = await stirrer.stallCause?.();
    if (cause) throw stalled(stirrer, symptom, cause);
    return false;
  }
  if (await pollUntil(isThere, stirrer.moveTimeoutMs, signal)) return positionDeg;
  throw stalled(stirrer, symptom, await stirrer.stallCause?.());
}

/** Far enough from a whole turn that no controller takes a short cut between two of them. Limits shrink them to fit. */
const WAYPOINTS_DEG = [0, 175, 350, 175];

/** Stirring by one seek after another, for a controller that is not known to turn endlessly. */
export class BackAndForth {
  private leg = 0;

  constructor(private readonly stirrer: Positioner) {}

  async keepGoing(): Promise<void> {
    const { fromDeg, widthDeg } = await reachOfStirrer(this.stirrer);
    const waypointDeg = () => roundTo(fromDeg + (WAYPOINTS_DEG[this.leg]! * widthDeg) / 360, 1);
    if (await this.stirrer.isMoving()) return;
    if (distanceDeg(await this.stirrer.positionDeg(), waypointDeg()) < ARRIVED_DEG)
      this.leg = (this.leg + 1) % WAYPOINTS_DEG.length;
    await this.stirrer.seek(waypointDeg());
  }
}
