import { BackAndForth, degreesIn, type Positioner } from '../roles/positioner';
import type { Session } from '../transport/session';
import { travelBetween, WHOLE_TURN, withinTravel, type Travel } from '../roles/travel';
import { Controller } from './controller';
import type { Config } from './settings';

const goTo = (positionDeg: number) => `LD ${positionDeg.toFixed(1)} DG NP GO`;

/** One axis. */
export class Driver implements Positioner {
  readonly name: string;
  readonly moveTimeoutMs: number;
  private readonly stirring = new BackAndForth(this);
  private readonly controller: Controller;
  private limits: Travel | null = null;

  constructor(
    private readonly session: Session,
    private readonly config: Config,
  ) {
    ({ name: this.name, moveTimeoutMs: this.moveTimeoutMs } = config);
    this.controller = Controller.on(session);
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

  /** Without a stop command, the axis is sent to where it is. */
  async stop(): Promise<void> {
    await this.controller.order(this.config, this.config.stopCommand ?? goTo(await this.positionDeg()));
  }

  async seek(positionDeg: number): Promise<void> {
    const targetDeg = this.config.readsLimits ? withinTravel(this.name, positionDeg, await this.travel()) : positionDeg;
    await this.controller.order(this.config, goTo(targetDeg));
  }

  async isMoving(): Promise<boolean> {
    return (await this.controller.ask(this.config, () => this.session.queryCount('BU'))) !== 0;
  }

  positionDeg(): Promise<number> {
    return this.controller.ask(this.config, () => degreesIn(this.session, this.config.positionQuery));
  }
}
