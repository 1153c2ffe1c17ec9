import type { WorkstationEvent } from '../../shared/api/api';
import type { CommandLogEntry } from '../../shared/bench/command-log';
import { BenchTools } from './bench/bench-tools';
import { Benches } from './bench/benches';
import type { BenchAccess } from './bench/with-instruments';
import { Runs } from './run/runs';
import { Safety } from './safety/safety';
import { Simulations } from './model/simulations';
import { Store } from './store/store';
import { TaskPool } from './workers/pool';
import type { LogEntry } from '../../shared/campaign/campaign';
import { LogFile } from './host/log-file';
import type { ServiceOptions } from './host/service-options';

const COMMANDS_KEPT = 2000;

/** What the main process owns. The store opens on first use, so that a damaged one is an error like any other. */
export class Services {
  readonly pool: TaskPool;
  readonly logFile: LogFile;
  readonly safety: Safety;
  readonly simulations: Simulations;
  readonly benchTools = new BenchTools(this);
  /** The latest commands to any instrument, oldest first. */
  readonly commandLog: CommandLogEntry[] = [];
  private readonly listeners = new Set<(event: WorkstationEvent) => void>();
  private logged: LogEntry | undefined;
  private opened: { store: Store; runs: Runs } | null = null;

  constructor(readonly options: ServiceOptions) {
    this.logFile = new LogFile(options.dataFolder);
    this.safety = new Safety(options, this.logCommand, (safety) => this.emit({ type: 'safety', safety }));
    this.pool = new TaskPool(options.codeFolder);
    this.simulations = new Simulations(this.pool, (simulation) => this.emit({ type: 'simulation', simulation }));
  }

  get store(): Store {
    return this.open().store;
  }

  get runs(): Runs {
    return this.open().runs;
  }

  get benches(): Benches {
    return new Benches(this.store);
  }

  get benchAccess(): BenchAccess {
    return {
      store: this.store,
      codeFolder: this.options.codeFolder,
      log: this.logCommand,
      watch: (bench) => this.safety.watch(bench, null),
    };
  }

  private readonly logCommand = (entry: CommandLogEntry) => {
    if (this.commandLog.push(entry) > 2 * COMMANDS_KEPT) this.commandLog.splice(0, COMMANDS_KEPT);
  };

  /** Gives the function that ends the listening. */
  listen(listener: (event: WorkstationEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: WorkstationEvent): void {
    const entry = event.type === 'run' && event.run.log.at(-1);
    if (entry && entry !== this.logged) this.logFile.write(entry.severity, `${event.run.campaignId}: ${entry.message}`);
    if (entry) this.logged = entry;
    for (const listener of this.listeners) listener(event);
  }

  /** The computer is going to sleep, and will not wait for this. */
  suspend(): void {
    this.logFile.write('info', 'The computer is going to sleep.');
    this.opened?.runs.suspend();
    void this.benchTools.stop();
  }

  wake(): void {
    this.logFile.write('info', 'The computer has woken.');
    this.opened?.runs.wake();
  }

  /** Stops any run, and waits until the bench is safe. */
  async close(): Promise<void> {
    this.simulations.cancel();
    await Promise.all([
      this.opened?.runs.stop('Stirbench was closed.'),
      this.benchTools.stop(),
      this.pool.close(),
      this.safety.close(),
    ]);
    this.opened?.store.database.close();
    this.opened = null;
  }

  private open(): { store: Store; runs: Runs } {
    if (this.opened) return this.opened;
    const { dataFolder, codeFolder } = this.options;
    const store = new Store(dataFolder);
    return (this.opened = {
      store,
      runs: new Runs({
        store,
        codeFolder,
        pool: this.pool,
        log: this.logCommand,
        watch: (bench) => this.safety.watch(bench, this.runs.live?.campaignId ?? null),
        emit: (run) => this.emit({ type: 'run', run }),
      }),
    });
  }
}
