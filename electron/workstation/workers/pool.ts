import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import workerpool from 'workerpool';
import { valueOfReply, type Reply } from '../../../shared/api/reply';
import type { OnProgress } from '../../../shared/formats/table/text-blocks';
import { unpacked } from './long-lists';
import type { Tasks } from './tasks';

type Output<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** The parameters ahead of the last, for a task that tells its progress through that one. */
type Leading<Name extends keyof Tasks> =
  Required<Parameters<Tasks[Name]>> extends [...infer Others, OnProgress] ? Others : never;

export interface Watching {
  /** From 0 to 1, some ten times a second. */
  onProgress?: OnProgress;
  signal?: AbortSignal;
}

/** Worker threads for the tasks. They start when first needed. */
export class TaskPool {
  private readonly script: string;
  private readonly pool: workerpool.Pool;
  /** A thread each. Ending one of the shared pool's would also end the task that is handed to it next. */
  private readonly lanes = new Set<workerpool.Pool>();
  private idleLane: workerpool.Pool | undefined;

  constructor(
    codeFolder: string,
    readonly size = availableParallelism(),
  ) {
    this.script = join(codeFolder, 'task-worker.cjs');
    this.pool = workerpool.pool(this.script, {
      workerType: 'thread',
      maxWorkers: size,
      // A small nursery is swept often, so that the arrays of finished tasks do not pile up.
      workerThreadOpts: { resourceLimits: { maxYoungGenerationSizeMb: 4 } },
    });
  }

  /** Starts so many threads ahead of their first task. */
  start(threads: number): void {
    for (let thread = 0; thread < Math.min(threads, this.size); thread++) this.pool.exec('methods').catch(() => {});
  }

  async run<Name extends keyof Tasks>(name: Name, ...parameters: Parameters<Tasks[Name]>): Promise<Output<Name>> {
    return valueOfReply((await this.pool.exec('run', [name, parameters])) as Reply) as Output<Name>;
  }

  /** Runs a task in a thread of its own. The signal ends that at once, and its reason is thrown. */
  async watch<Name extends keyof Tasks>(
    name: Name,
    parameters: Leading<Name>,
    { onProgress, signal }: Watching = {},
  ): Promise<Output<Name>> {
    signal?.throwIfAborted();
    const lane = this.takeLane();
    const end = () => this.end(lane);
    signal?.addEventListener('abort', end);
    try {
      const reply = await lane.exec('watch', [name, parameters], {
        on: (share: number) => signal?.aborted || onProgress?.(share),
      });
      return valueOfReply(unpacked(reply) as Reply) as Output<Name>;
    } finally {
      signal?.removeEventListener('abort', end);
      if (this.idleLane) end();
      else if (this.lanes.has(lane)) this.idleLane = lane;
      signal?.throwIfAborted();
    }
  }

  async close(): Promise<void> {
    const pools = [this.pool, ...this.lanes];
    this.lanes.clear();
    this.idleLane = undefined;
    await Promise.all(pools.map((pool) => pool.terminate(true)));
  }

  private takeLane(): workerpool.Pool {
    // A busy thread cannot hear a request to end, so it is given no time to.
    const options = { workerType: 'thread', maxWorkers: 1, workerTerminateTimeout: 1 } as const;
    const lane = this.idleLane ?? workerpool.pool(this.script, options);
    this.idleLane = undefined;
    this.lanes.add(lane);
    return lane;
  }

  private end(lane: workerpool.Pool): void {
    if (this.lanes.delete(lane)) void lane.terminate(true);
  }
}
