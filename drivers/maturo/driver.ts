import type { MaturoConfig } from '../../shared/bench/instrument-configs';
import { BackAndForth, degreesIn, terminatorOf, type Positioner } from '../roles/positioner';
import type { Dialect, Session } from '../transport/session';
import { travelBetween, WHOLE_TURN, withinTravel, type Travel } from '../roles/travel';
import { MaturoController } from './controller';

export const maturoDialect = (config: MaturoConfig): Dialect => ({
  identityQuery: '*IDN?',
  identity: config.driver === 'maturo' ? /maturo|NCD/i : /innco|CO ?[23]000/i,
  terminator: terminatorOf(config),
});

const goTo = (positionDeg: number) => `LD ${positionDeg.toFixed(1)} DG NP GO`;

/** One axis of a Maturo NCD, or of an Innco CO2000 or CO3000, which share their commands. */
export class MaturoStirrer implements Positioner {
  readonly name: string;
  readonly moveTimeoutMs: number;
  private readonly stirring = new BackAndForth(this);
  private readonly controller: MaturoController;
  private limits: Travel | null = null;

  constructor(
    private readonly session: Session,
    private readonly config: MaturoConfig,
  ) {
    ({ name: this.name, moveTimeoutMs: this.moveTimeoutMs } = config);
    this.controller = MaturoController.on(session);
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  async travel(): Promise<Travel> {
    if (!this.config.readsLimits) return WHOLE_TURN;
    const limitDeg = (query: string) => this.controller.ask(this.config, () => degreesIn(this.session, query));
    return (this.limits ??= travelBetween(this.name, await limitDeg('CL'), await limitDeg('WL')));
  }

  turn(): Promise<void> {
    return this.stirring.keepGoing();
  }

  keepTurning(): Promise<void> {
    return this.stirring.keepGoing();
  }

  /** No source shows a stop command for Innco, so its axis is sent to where it is. */
  async stop(): Promise<void> {
    await this.controller.order(this.config, this.config.driver === 'innco' ? goTo(await this.positionDeg()) : 'ST');
  }

  async seek(positionDeg: number): Promise<void> {
    const targetDeg = this.config.readsLimits ? withinTravel(this.name, positionDeg, await this.travel()) : positionDeg;
    await this.controller.order(this.config, goTo(targetDeg));
  }

  async isMoving(): Promise<boolean> {
    return (await this.controller.ask(this.config, () => this.session.queryCount('BU'))) !== 0;
  }

  /** Maturo's CP gives whole degrees, too coarse to see a slow axis move. */
  positionDeg(): Promise<number> {
    return this.controller.ask(this.config, () =>
      degreesIn(this.session, this.config.driver === 'maturo' ? 'RP' : 'CP'),
    );
  }
}
