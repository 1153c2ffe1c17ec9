import type { Bench } from '../shared/bench';
import { ANRITSU_DIALECT, AnritsuTester } from './anritsu/mt8820c';
import { etsDialect, EtsStirrer } from './ets-lindgren/emcenter';
import { SPDT_DIALECT, SpdtSwitch } from './mini-circuits/spdt';
import type { BaseStation, RfSwitch, Stirrer } from './roles';
import { transportFor } from './transport/open';
import { Session, type Dialect } from './transport/session';
import { OPERATOR_DIALECT, OperatorLink } from './virtual/operator-link';

/** The drivers for a bench. Nothing connects until it is first used. */
export class Instruments {
  readonly tester: BaseStation;
  readonly stirrers: Stirrer[];
  readonly antennaSwitch: RfSwitch | null;
  readonly virtualOperator: OperatorLink | null;
  /** Whether the tester has answered, so that there may be something to switch off. */
  wasReached = false;
  private readonly sessions = new Map<string, Session>();

  constructor({ baseStation, stirrers, antennaSwitch, virtualOperator }: Bench) {
    this.tester = new AnritsuTester(this.session('The tester', baseStation, ANRITSU_DIALECT), baseStation);
    this.stirrers = stirrers.map(
      (config) => new EtsStirrer(this.session('The stirrer controller', config, etsDialect(config)), config),
    );
    this.antennaSwitch = antennaSwitch
      ? new SpdtSwitch(this.session('The antenna switch', antennaSwitch, SPDT_DIALECT), antennaSwitch)
      : null;
    this.virtualOperator = virtualOperator
      ? new OperatorLink(this.session('The virtual chamber', virtualOperator, OPERATOR_DIALECT))
      : null;
  }

  /** Throws if a resource string cannot be read. */
  static checkAddresses(bench: Bench): void {
    new Instruments(bench);
  }

  /** Each instrument's description of itself, by its name. */
  async identify(): Promise<Record<string, string>> {
    const identities: Record<string, string> = {};
    for (const instrument of [this.tester, ...this.stirrers, ...(this.antennaSwitch ? [this.antennaSwitch] : [])]) {
      identities[instrument.name] = await instrument.identify();
      this.wasReached = true;
    }
    return identities;
  }

  /** Gives up on every command in progress. */
  cancel(): void {
    for (const session of this.sessions.values()) session.cancel();
  }

  /** Drops the connections. The next command opens its own again. */
  async disconnect(): Promise<void> {
    await Promise.all([...this.sessions.values()].map((session) => session.close()));
  }

  /** The axes of one controller share a session, since it takes one connection and one command at a time. */
  private session(
    name: string,
    { resource, timeoutMs }: { resource: string; timeoutMs: number },
    dialect: Dialect,
  ): Session {
    const session =
      this.sessions.get(resource) ??
      new Session({ ...dialect, label: `${name} at ${resource}`, open: transportFor(resource), timeoutMs });
    this.sessions.set(resource, session);
    return session;
  }
}
