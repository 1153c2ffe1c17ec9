import type { MaturoConfig } from '../../shared/instrument-configs';
import { BackAndForth, degreesIn, order, terminatorOf } from '../positioner';
import type { Stirrer } from '../roles';
import type { Dialect, Session } from '../transport/session';

export const maturoDialect = (config: MaturoConfig): Dialect => ({
  identityQuery: '*IDN?',
  identity: config.driver === 'maturo' ? /maturo|NCD/i : /innco|CO ?[23]000/i,
  terminator: terminatorOf(config),
});

/** One axis of a Maturo NCD, or of an Innco CO2000 or CO3000, which share their commands. */
export class MaturoStirrer implements Stirrer {
  readonly name: string;
  readonly moveTimeoutMs: number;
  private readonly stirring = new BackAndForth(this);

  constructor(
    private readonly session: Session,
    private readonly config: MaturoConfig,
  ) {
    ({ name: this.name, moveTimeoutMs: this.moveTimeoutMs } = config);
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  turn(): Promise<void> {
    return this.stirring.keepGoing();
  }

  keepTurning(): Promise<void> {
    return this.stirring.keepGoing();
  }

  /** No source shows a stop command for Innco, so its axis is sent to where it is. */
  async stop(): Promise<void> {
    if (this.config.driver === 'innco') return this.seek(await this.positionDeg());
    await this.select();
    await order(this.session, this.config, 'ST');
  }

  async seek(positionDeg: number): Promise<void> {
    await this.select();
    await order(this.session, this.config, `LD ${positionDeg.toFixed(1)} DG NP GO`);
  }

  async isMoving(): Promise<boolean> {
    await this.select();
    return (await this.session.queryCount('BU')) !== 0;
  }

  /** Maturo's CP gives whole degrees, too coarse to see a slow axis move. */
  async positionDeg(): Promise<number> {
    await this.select();
    return degreesIn(this.session, this.config.driver === 'maturo' ? 'RP' : 'CP');
  }

  private select(): Promise<void> {
    return order(this.session, this.config, `LD ${this.config.axis} DV`);
  }
}
