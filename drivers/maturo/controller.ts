import { setTimeout as sleep } from 'node:timers/promises';
import { order } from '../roles/positioner';
import type { Session } from '../transport/session';
import type { Config } from './settings';

const controllers = new WeakMap<Session, Controller>();

/**
 * What the axes of one controller share. A command goes to whichever axis was selected last, so nothing may come
 * between the two, and a selection that is lost for lack of a pause sends a move or a stop to another axis.
 */
export class Controller {
  private queue: Promise<unknown> = Promise.resolve();
  private selected: { axis: string; link: object | null } | null = null;

  private constructor(private readonly session: Session) {}

  static on(session: Session): Controller {
    if (!controllers.has(session)) controllers.set(session, new Controller(session));
    return controllers.get(session)!;
  }

  /** A move or a stop always selects its axis anew. */
  order(config: Config, command: string): Promise<void> {
    return this.inTurn(async () => {
      await this.select(config);
      await this.send(config, command);
    });
  }

  /** A question saves the pause, if its axis is still selected on this connection. */
  ask<Value>(config: Config, question: () => Promise<Value>): Promise<Value> {
    return this.inTurn(async () => {
      if (this.selected?.axis !== config.axis || this.selected.link !== this.session.link) await this.select(config);
      return question();
    });
  }

  private inTurn<Value>(job: () => Promise<Value>): Promise<Value> {
    const result = this.queue.then(job);
    this.queue = result.catch(() => (this.selected = null));
    return result;
  }

  private async select(config: Config): Promise<void> {
    await this.send(config, `LD ${config.axis} DV`);
    this.selected = this.session.link && { axis: config.axis, link: this.session.link };
  }

  private async send(config: Config, command: string): Promise<void> {
    await order(this.session, config, command);
    if (!config.acknowledges && config.pauseMs > 0) await sleep(config.pauseMs);
  }
}
