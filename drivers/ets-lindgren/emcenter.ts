import type { StirrerConfig } from '../../shared/bench';
import { InstrumentError } from '../../shared/errors';
import { Refused, type Stirrer } from '../roles';
import type { Dialect, Session } from '../transport/session';

/** An axis answers TYP? with its kind and mode, such as TT NRM CONT. */
export const etsDialect = ({ address }: StirrerConfig): Dialect => ({
  identityQuery: `${address}TYP?`,
  identity: /^(?!ERROR)[A-Z]{2,} [A-Z]/i,
});

const FAULT_BITS = {
  2: 'stuck',
  3: 'not stopping',
  4: 'moving the wrong way',
  5: 'at a hard limit',
  7: 'cut off from the controller',
  9: 'without its encoder',
};

/** One axis of an ETS-Lindgren EMCenter with an EMControl card. */
export class EtsStirrer implements Stirrer {
  readonly name: string;
  readonly moveTimeoutMs: number;

  constructor(
    private readonly session: Session,
    private readonly config: StirrerConfig,
  ) {
    this.name = config.name;
    this.moveTimeoutMs = config.moveTimeoutMs;
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  async turn(): Promise<void> {
    await this.checkFaults();
    await this.set('CW');
  }

  stop(): Promise<void> {
    return this.set('ST');
  }

  seek(positionDeg: number): Promise<void> {
    return this.set(`SK ${positionDeg.toFixed(1)}`);
  }

  async isMoving(): Promise<boolean> {
    return (await this.session.queryCount(`${this.config.address}*OPC?`)) === 0;
  }

  async positionDeg(): Promise<number> {
    const command = `${this.config.address}CP?`;
    return this.session.numberIn((await this.session.query(command)).replace(/ DEGREES$/i, ''), command);
  }

  /** A fault blocks all motion until it is read, and reading clears it. */
  private async checkFaults(): Promise<void> {
    const mask = await this.session.queryCount(`${this.config.address}ERR?`);
    const faults = Object.entries(FAULT_BITS).flatMap(([bit, fault]) => (mask & (1 << Number(bit)) ? [fault] : []));
    if (faults.length > 0) throw new InstrumentError(`${this.name} reports that it is ${faults.join(' and ')}.`);
  }

  private async set(action: string): Promise<void> {
    const command = this.config.address + action;
    if (!this.config.acknowledges) return this.session.write(command);
    const reply = await this.session.query(command);
    if (/^ERROR/i.test(reply)) throw new Refused(`${this.name} refused "${command}": ${reply}.`);
    if (reply !== 'OK') throw this.session.badReply(reply, command, 'OK');
  }
}
