import { InstrumentError } from '../../shared/base/errors';
import { degreesIn, terminatorOf, type Positioner } from '../roles/positioner';
import { Refused } from '../roles';
import type { Dialect, Session } from '../transport/session';
import { travelBetween, WHOLE_TURN, withinTravel, type Travel } from '../roles/travel';
import type { Settings } from './settings';

const prefixOf = ({ address = '' }: Settings) => address;

/** An axis answers TYP? with its kind and mode, such as TT NRM CONT. */
export const dialectOf = (config: Settings): Dialect => ({
  identityQuery: `${prefixOf(config)}TYP?`,
  identity: /^(?!ERROR)[A-Z]{2,} [A-Z]/i,
  terminator: terminatorOf(config),
});

const FAULT_BITS: Record<number, string> = {
  1: 'has lost its settings (check its limits and its position)',
  2: 'is stuck',
  3: 'is not stopping',
  4: 'is moving the wrong way',
  5: 'is at a hard limit',
  6: 'was told to change polarisation outside its limits',
  7: 'is cut off from the controller',
  8: 'has a fault of its air flotation',
  9: 'is without its encoder',
};

/** Limits that leave out less than this are taken for a whole turn. */
const SLACK_DEG = 1;

/** One axis. */
export class Driver implements Positioner {
  readonly name: string;
  readonly moveTimeoutMs: number;
  private readonly prefix: string;
  private known: { travel: Travel; isEndless: boolean } | null = null;
  private isRotating = false;
  /** It says that it turns endlessly, but has been seen to end at its limit. */
  private endsAtLimit = false;

  constructor(
    private readonly session: Session,
    private readonly config: Settings,
  ) {
    ({ name: this.name, moveTimeoutMs: this.moveTimeoutMs } = config);
    this.prefix = prefixOf(config);
  }

  /** The session knows only the first of the axes that share it, so each is asked for itself. */
  async identify(): Promise<string> {
    const { identityQuery, identity } = dialectOf(this.config);
    const type = (await this.session.queryIdentity(identityQuery)).trim();
    if (/^TWR/i.test(type))
      throw new Refused(
        `${this.name} is an antenna mast (${type}), which would take degrees for centimetres. Check its address.`,
      );
    if (!identity.test(type))
      throw new Refused(
        `${this.session.badReply(type, identityQuery, 'a turntable').message} Check the address of ${this.name}.`,
      );
    return type;
  }

  async travel(): Promise<Travel> {
    return (await this.facts()).travel;
  }

  async turn(): Promise<void> {
    const { isEndless } = await this.facts();
    await this.checkFaults();
    this.isRotating = this.config.motion === 'rotate' && isEndless && !this.endsAtLimit;
    for (const action of this.isRotating ? ['CW'] : ['CY 0', 'SC']) await this.set(action);
  }

  /** Needs nothing to be known of the axis. A fault that blocks motion commands may block this one too. */
  async stop(): Promise<void> {
    try {
      await this.set('ST');
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const faults = await this.faults();
      await this.set('ST');
      if (faults?.includes(FAULT_BITS[3]!)) throw new InstrumentError(`${this.name} reports that it ${faults}.`);
    }
  }

  async seek(positionDeg: number): Promise<void> {
    const targetDeg = withinTravel(this.name, positionDeg, await this.travel());
    await this.checkFaults();
    this.isRotating = false;
    await this.set(`SK ${targetDeg.toFixed(1)}`);
  }

  async isMoving(): Promise<boolean> {
    return (await this.session.queryCount(`${this.prefix}*OPC?`)) === 0;
  }

  positionDeg(): Promise<number> {
    return degreesIn(this.session, `${this.prefix}CP?`);
  }

  async stallCause(): Promise<string | null> {
    const faults = await this.faults();
    if (faults) return `It reports that it ${faults}.`;
    if (!this.isRotating) return null;
    const pastDeg = Math.abs((await this.positionDeg()) - (await this.travel()).maxDeg) % 360;
    if (Math.min(pastDeg, 360 - pastDeg) > SLACK_DEG) return null;
    this.endsAtLimit = true;
    return 'It stands at its clockwise limit, so it will scan from now on. Set its motion to scan.';
  }

  /** The limits are only ever read: they may be all that protects a cable. */
  private async facts(): Promise<{ travel: Travel; isEndless: boolean }> {
    if (this.known) return this.known;
    const isContinuous = !/NONCONT$/i.test(await this.identify());
    const minDeg = await degreesIn(this.session, `${this.prefix}CL?`);
    const maxDeg = await degreesIn(this.session, `${this.prefix}WL?`);
    const travel = isContinuous && minDeg === maxDeg ? WHOLE_TURN : travelBetween(this.name, minDeg, maxDeg);
    // Whether limits bind in continuous mode is not confirmed, so they are kept to.
    return (this.known = { travel, isEndless: isContinuous && travel.maxDeg - travel.minDeg >= 360 - SLACK_DEG });
  }

  private async checkFaults(): Promise<void> {
    const faults = await this.faults();
    if (faults)
      throw new InstrumentError(
        `${this.name} reports that it ${faults}. The report is now cleared, so it may move again.`,
      );
  }

  /** A fault blocks all motion until it is read, and reading clears it. */
  private async faults(): Promise<string | null> {
    const mask = await this.session.queryCount(`${this.prefix}ERR?`);
    if (mask === 0) return null;
    this.known = null;
    return [...mask.toString(2)]
      .reverse()
      .flatMap((digit, bit) => (digit === '1' ? [FAULT_BITS[bit] ?? `has error bit ${bit} set`] : []))
      .join(' and ');
  }

  private async set(action: string): Promise<void> {
    const command = this.prefix + action;
    if (!this.config.acknowledges) return this.session.write(command);
    const reply = await this.session.query(command);
    if (/^ERROR/i.test(reply)) throw new Refused(`${this.name} refused "${command}": ${reply}.`);
    if (reply !== 'OK') throw this.session.badReply(reply, command, 'OK');
  }
}
