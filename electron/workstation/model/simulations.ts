import { randomUUID } from 'node:crypto';
import { InputError, messageOf } from '../../../shared/base/errors';
import { range } from '../../../shared/math/stats';
import { addChunk, chunkCount, emptyTotals } from '../../../shared/model/simulation/chunk';
import {
  summariseSimulation,
  type SimulationResult,
  type SimulationRun,
} from '../../../shared/model/simulation/result';
import type { SimulationSettings } from '../../../shared/model/simulation/settings';
import type { TaskPool } from '../workers/pool';

const PROGRESS_INTERVAL_MS = 100;

/**
 * Null if cancelled. Only one chunk more than there are workers is ever in the pool: that one keeps a worker from
 * idling, and any other task gets its turn right after it.
 */
export async function simulate(
  pool: TaskPool,
  settings: SimulationSettings,
  signal: AbortSignal,
  onProgress: (progress: number) => void,
): Promise<SimulationResult | null> {
  const totals = emptyTotals(settings);
  const chunks = chunkCount(settings);
  let [next, done, toldAtMs] = [0, 0, 0];
  async function work() {
    while (next < chunks && !signal.aborted) {
      addChunk(totals, await pool.run('simulateChunk', settings, next++));
      done++;
      if (signal.aborted || performance.now() - toldAtMs < PROGRESS_INTERVAL_MS) continue;
      toldAtMs = performance.now();
      onProgress(done / chunks);
    }
  }
  try {
    await Promise.all(range(pool.size + 1).map(work));
  } catch (error) {
    next = chunks;
    if (!signal.aborted) throw error;
  }
  return signal.aborted ? null : summariseSimulation(settings, totals);
}

/** The window's simulations, one at a time since each uses every core. */
export class Simulations {
  latest: SimulationRun | null = null;
  private controller = new AbortController();

  constructor(
    private readonly pool: TaskPool,
    private readonly emit: (simulation: SimulationRun) => void,
  ) {}

  start(settings: SimulationSettings): string {
    if (this.latest?.state === 'running') throw new InputError('A simulation is running. Wait for it, or cancel it.');
    const id = randomUUID();
    const { signal } = (this.controller = new AbortController());
    this.emit((this.latest = { id, state: 'running', progress: 0, result: null, error: null }));
    const update = (changes: Partial<SimulationRun>) => signal.aborted || this.update(changes);
    simulate(this.pool, settings, signal, (progress) => update({ progress })).then(
      (result) => update({ state: 'complete', progress: 1, result }),
      (error: unknown) => update({ state: 'failed', error: messageOf(error) }),
    );
    return id;
  }

  cancel(): void {
    this.controller.abort();
    this.update({ state: 'cancelled' });
  }

  private update(changes: Partial<SimulationRun>): void {
    if (this.latest?.state === 'running') this.emit((this.latest = { ...this.latest, ...changes }));
  }
}
