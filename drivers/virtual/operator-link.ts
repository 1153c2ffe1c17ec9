import type { Arrangement } from '../../shared/campaign/arrangement';
import { Refused } from '../roles';
import type { Dialect, Session } from '../transport/session';

export const OPERATOR_DIALECT: Dialect = { identityQuery: '*IDN?', identity: /Virtual chamber/ };

/** Does to a virtual chamber what a technician does to a real one by hand. */
export class OperatorLink {
  constructor(private readonly session: Session) {}

  async arrange({ loading, cables, isStirring }: Arrangement): Promise<void> {
    if (!/^\w+$/.test(loading)) throw new Refused(`The virtual chamber has no loading called "${loading}".`);
    await this.tell(`LOADING ${loading}`, `CABLES ${cables}`, `STIRRING ${Number(isStirring)}`);
  }

  /** Puts an attenuator in the cable to the device, or with 0 takes it out. */
  setPad(lossDb: number): Promise<void> {
    return this.tell(`PAD ${lossDb}`);
  }

  setReceivers(count: number): Promise<void> {
    return this.tell(`RECEIVERS ${count}`);
  }

  /** Moves the stirrers of a chamber that has its own controller. */
  stepStirrers(): Promise<void> {
    return this.tell('STEP');
  }

  /** The bench's own clock. Reading it takes none of its time. */
  nowMs(): Promise<number> {
    return this.session.queryNumber('TIME?');
  }

  private async tell(...commands: string[]): Promise<void> {
    for (const command of commands) {
      const reply = await this.session.query(command);
      if (reply !== 'OK')
        throw new Refused(/^REFUSED (.+)/.exec(reply)?.[1] ?? `The virtual chamber does not know "${command}".`);
    }
  }
}
