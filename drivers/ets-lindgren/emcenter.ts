import { InstrumentError } from '../../shared/errors';
import type { EtsConfig } from '../../shared/instrument-configs';
import { degreesIn, terminatorOf } from '../positioner';
import { Refused, type Stirrer } from '../roles';
import type { Dialect, Session } from '../transport/session';

const prefixOf = (config: EtsConfig) => (config.driver === 'ets-emcenter' ? config.address : '');

/** An axis answers TYP? with its kind and mode, such as TT NRM CONT. */
export const etsDialect = (config: EtsConfig): Dialect => ({
  identityQuery: `${prefixOf(config)}TYP?`,
  identity: /^(?!ERROR)[A-Z]{2,} [A-Z]/i,
  terminator: terminatorOf(config),
});

const FAULT_BITS = {
  2: 'stuck',
  3: 'not stopping',
  4: 'moving the wrong way',
  5: 'at a hard limit',
  7: 'cut off from the controller',
  9: 'without its encoder',
};

/** One axis of an ETS-Lindgren EMCenter with an EMControl card, or of a Model 2090. */
export class EtsStirrer implements Stirrer {
  readonly name: string;
  readonly moveTimeoutMs: number;
  private readonly prefix: string;

  constructor(
    private readonly session: Session,
    private readonly config: EtsConfig,
  ) {
    ({ name: this.name, moveTimeoutMs: this.moveTimeoutMs } = config);
    this.prefix = prefixOf(config);
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  async turn(): Promise<void> {
    await this.checkFaults();
    for (const action of this.config.motion === 'scan' ? ['CY 0', 'SC'] : ['CW']) await this.set(action);
  }

  stop(): Promise<void> {
    return this.set('ST');
  }

  seek(positionDeg: number): Promise<void> {
    return this.set(`SK ${positionDeg.toFixed(1)}`);
  }

  async isMoving(): Promise<boolean> {
    return (await this.session.queryCount(`${this.prefix}*OPC?`)) === 0;
  }

  positionDeg(): Promise<number> {
    return degreesIn(this.session, `${this.prefix}CP?`);
  }

  /** A fault blocks all motion until it is read, and reading clears it. */
  private async checkFaults(): Promise<void> {
    if (this.config.driver !== 'ets-emcenter') return;
    const mask = await this.session.queryCount(`${this.prefix}ERR?`);
    const faults = Object.entries(FAULT_BITS).flatMap(([bit, fault]) => (mask & (1 << Number(bit)) ? [fault] : []));
    if (faults.length > 0) throw new InstrumentError(`${this.name} reports that it is ${faults.join(' and ')}.`);
  }

  private async set(action: string): Promise<void> {
    const command = this.prefix + action;
    if (!this.config.acknowledges) return this.session.write(command);
    const reply = await this.session.query(command);
    if (/^ERROR/i.test(reply)) throw new Refused(`${this.name} refused "${command}": ${reply}.`);
    if (reply !== 'OK') throw this.session.badReply(reply, command, 'OK');
  }
}
