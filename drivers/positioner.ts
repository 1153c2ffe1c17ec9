import { InstrumentError } from '../shared/errors';
import type { StirrerConfig } from '../shared/instrument-configs';
import { pollUntil } from './poll';
import { Refused, type Stirrer } from './roles';
import type { Session } from './transport/session';

const ARRIVED_DEG = 1.5;

export const terminatorOf = ({ terminator }: StirrerConfig): string =>
  ({ LF: '\n', CR: '\r', CRLF: '\r\n', NUL: '\0' })[terminator];

/** The reply is a number, with or without its unit. */
export async function degreesIn(session: Session, query: string): Promise<number> {
  return session.numberIn((await session.query(query)).replace(/ ?(deg(rees)?|DG|°)$/i, ''), query);
}

/** Sends a command that is no question, and reads the answer if the controller gives one. */
export async function order(session: Session, { name, acknowledges }: StirrerConfig, command: string): Promise<void> {
  if (!acknowledges) return session.write(command);
  const reply = await session.query(command);
  if (/^(E ?-|ERR)/i.test(reply)) throw new Refused(`${name} refused "${command}": ${reply}.`);
}

const distanceDeg = (aDeg: number, bDeg: number) => Math.abs(((((aDeg - bDeg) % 360) + 540) % 360) - 180);

/** Waits for a seek to end, and gives the position. "Not busy" alone proves nothing just after the command. */
export async function arrival(stirrer: Stirrer, targetDeg: number, signal: AbortSignal): Promise<number> {
  let positionDeg = NaN;
  const isThere = async () =>
    !(await stirrer.isMoving()) && distanceDeg((positionDeg = await stirrer.positionDeg()), targetDeg) < ARRIVED_DEG;
  if (await pollUntil(isThere, stirrer.moveTimeoutMs, signal)) return positionDeg;
  throw new InstrumentError(`${stirrer.name} has stalled: it did not reach ${targetDeg}°.`);
}

/** Far enough from a whole turn that no controller takes a short cut between two of them. */
const WAYPOINTS_DEG = [0, 175, 350, 175];

/** Stirring by one seek after another, for a controller that is not known to turn endlessly. */
export class BackAndForth {
  private leg = 0;

  constructor(private readonly stirrer: Stirrer) {}

  async keepGoing(): Promise<void> {
    if (await this.stirrer.isMoving()) return;
    if (distanceDeg(await this.stirrer.positionDeg(), WAYPOINTS_DEG[this.leg]!) < ARRIVED_DEG)
      this.leg = (this.leg + 1) % WAYPOINTS_DEG.length;
    await this.stirrer.seek(WAYPOINTS_DEG[this.leg]!);
  }
}
