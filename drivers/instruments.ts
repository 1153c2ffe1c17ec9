import type { Bench } from '../shared/bench/bench';
import type { CommandLogEntry } from '../shared/bench/command-log';
import { InstrumentError } from '../shared/base/errors';
import type { Connection } from '../shared/bench/instrument-configs';
import { watchedStirrer, watchedTester, type BenchWatch } from './bench-watch';
import { modelNamed } from './models';
import { pollUntil } from './roles/poll';
import type { BaseStation, Instrument, OnRefusal, RfSwitch, Stirrer } from './roles';
import type { Model } from './roles/model';
import type { NetworkAnalyser } from './roles/scpi-analyser';
import { transportFor } from './transport/open';
import { Session, type Dialect } from './transport/session';
import { OPERATOR_DIALECT, OperatorLink } from './virtual/operator-link';

/** How long a stirrer may take to run down after a stop. */
const RUN_DOWN_MS = 5000;

const TESTER = 'The tester';
const CONTROLLER = 'The stirrer controller';

export interface InstrumentHooks {
  log?: (entry: CommandLogEntry) => void;
  onRefusal?: OnRefusal;
  /** Begins to follow this use of the bench. `close` ends that. */
  watch?: (bench: Bench) => BenchWatch;
}

const labelOf = (name: string, resource: string) => `${name} at ${resource}`;

async function standstill(stirrer: Stirrer): Promise<void> {
  if (!(await pollUntil(async () => !(await stirrer.isMoving()), RUN_DOWN_MS, new AbortController().signal)))
    throw new InstrumentError(`${stirrer.name} was told to stop, and still moves.`);
}

/** The drivers for a bench. Nothing connects until it is first used. */
export class Instruments {
  readonly tester: BaseStation;
  readonly stirrers: Stirrer[];
  readonly antennaSwitch: RfSwitch | null;
  readonly analyser: NetworkAnalyser | null;
  readonly virtualOperator: OperatorLink | null;
  /** Whether the tester has answered, so that there may be something to switch off. */
  wasReached = false;
  private readonly sessions = new Map<string, Session>();
  private readonly watch: BenchWatch | undefined;
  /** Those that were set moving and have not been seen still since, by their place in `stirrers`. */
  private readonly moved = new Set<number>();

  constructor(
    private readonly bench: Bench,
    private readonly hooks: InstrumentHooks = {},
  ) {
    const { baseStation, stirrers, antennaSwitch, analyser, virtualOperator } = bench;
    this.tester = this.driverFor(TESTER, modelNamed('tester', baseStation.driver), baseStation);
    this.stirrers = stirrers.map((config) => this.driverFor(CONTROLLER, modelNamed('stirrer', config.driver), config));
    this.antennaSwitch = antennaSwitch
      ? this.driverFor('The antenna switch', modelNamed('antennaSwitch', antennaSwitch.driver), antennaSwitch)
      : null;
    this.analyser = analyser ? this.driverFor('The analyser', modelNamed('analyser', analyser.driver), analyser) : null;
    this.virtualOperator = virtualOperator
      ? new OperatorLink(this.session('The virtual chamber', virtualOperator, OPERATOR_DIALECT))
      : null;
    // Last, so that a bench whose addresses cannot be read leaves no watch open.
    const watch = (this.watch = hooks.watch?.(bench));
    if (!watch) return;
    const reach =
      (name: string, { resource }: { resource: string }) =>
      () =>
        this.sessions.get(labelOf(name, resource))!.identify();
    this.tester = watchedTester(this.tester, watch, reach(TESTER, baseStation));
    this.stirrers = stirrers.map((config, index) =>
      watchedStirrer(this.stirrers[index]!, config, watch, reach(CONTROLLER, config), () => this.moved.add(index)),
    );
  }

  /** Throws if a resource string cannot be read. */
  static checkAddresses(bench: Bench): void {
    // A virtual bench gets its addresses when it is started.
    if (bench.virtual) return;
    new Instruments(bench);
  }

  /** Those that a campaign uses. The analyser is not among them, so it may be away. */
  get measuring(): Instrument[] {
    return [this.tester, ...this.stirrers, ...(this.antennaSwitch ? [this.antennaSwitch] : [])];
  }

  /** Each one's description of itself, by its name. */
  async identify(): Promise<Record<string, string>> {
    const identities: Record<string, string> = {};
    for (const instrument of this.measuring) {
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

  /** Stops every stirrer, whatever happens to the others, and reads back that each is still. */
  async stopStirrers(indices = [...this.stirrers.keys()]): Promise<void> {
    const errors = new Map<number, unknown>();
    // One after another, since axes that share a controller are selected by a command of their own.
    for (const index of indices) await this.stirrers[index]!.stop().catch((error: unknown) => errors.set(index, error));
    for (const index of indices) {
      if (!errors.has(index))
        await standstill(this.stirrers[index]!).catch((error: unknown) => errors.set(index, error));
      this.moved.delete(index);
      this.watch?.[errors.has(index) ? 'doubted' : 'confirmed'](this.bench.stirrers[index]!);
    }
    if (errors.size > 0) throw [...errors.values()][0];
  }

  /** Ends this use of the bench. Stirrers that it moved are stopped, and the watch is told of any that may not be. */
  async close(): Promise<void> {
    await this.stopStirrers([...this.moved]).catch(() => {});
    await this.disconnect().finally(() => this.watch?.end());
  }

  private driverFor<Settings extends Connection, Driver>(
    name: string,
    model: Model<Settings, Driver>,
    settings: Settings,
  ): Driver {
    return model.create(this.session(name, settings, model.dialect(settings)), settings, this.hooks.onRefusal);
  }

  /** The axes of one controller share a session, since it takes one connection and one command at a time. */
  private session(name: string, { resource, timeoutMs }: Connection, dialect: Dialect): Session {
    const label = labelOf(name, resource);
    const session =
      this.sessions.get(label) ??
      new Session({ ...dialect, label, open: transportFor(resource), timeoutMs, log: this.hooks.log });
    this.sessions.set(label, session);
    return session;
  }
}
