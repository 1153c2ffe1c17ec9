import { setTimeout as sleep } from 'node:timers/promises';
import { BackAndForth, degreesIn, order, terminatorOf } from '../roles/positioner';
import type { Stirrer } from '../roles';
import type { Dialect, Session } from '../transport/session';
import type { Settings } from './settings';

export const dialectOf = (config: Settings): Dialect => ({
  identityQuery: config.identityQuery,
  identity: new RegExp(config.identityText.replace(/\W/g, '\\$&'), 'i'),
  terminator: terminatorOf(config),
});

const WATCH_MS = 100;

/** A stirrer whose commands the user has written out. */
export class Driver implements Stirrer {
  readonly name: string;
  readonly moveTimeoutMs: number;
  private readonly stirring = new BackAndForth(this);

  constructor(
    private readonly session: Session,
    private readonly config: Settings,
  ) {
    ({ name: this.name, moveTimeoutMs: this.moveTimeoutMs } = config);
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  turn(): Promise<void> {
    return this.config.turnCommand
      ? order(this.session, this.config, this.config.turnCommand)
      : this.stirring.keepGoing();
  }

  async keepTurning(): Promise<void> {
    if (!this.config.turnCommand) await this.stirring.keepGoing();
  }

  stop(): Promise<void> {
    return order(this.session, this.config, this.config.stopCommand);
  }

  seek(positionDeg: number): Promise<void> {
    return order(this.session, this.config, this.config.seekCommand.replaceAll('{degrees}', positionDeg.toFixed(1)));
  }

  async isMoving(): Promise<boolean> {
    const { busyQuery, busyReply } = this.config;
    if (busyQuery) return (await this.session.query(busyQuery)) === busyReply;
    const beforeDeg = await this.positionDeg();
    await sleep(WATCH_MS);
    return (await this.positionDeg()) !== beforeDeg;
  }

  positionDeg(): Promise<number> {
    return degreesIn(this.session, this.config.positionQuery);
  }
}
