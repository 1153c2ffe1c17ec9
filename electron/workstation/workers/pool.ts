import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import workerpool from 'workerpool';
import { valueOfReply, type Reply } from '../../../shared/api/api';
import type { Tasks } from './tasks';

/** Worker threads for the tasks. They start when first needed. */
export class TaskPool {
  private readonly pool: workerpool.Pool;

  constructor(
    codeFolder: string,
    readonly size = availableParallelism(),
  ) {
    this.pool = workerpool.pool(join(codeFolder, 'task-worker.cjs'), {
      workerType: 'thread',
      maxWorkers: size,
      // A small nursery is swept often, so that the arrays of finished tasks do not pile up.
      workerThreadOpts: { resourceLimits: { maxYoungGenerationSizeMb: 4 } },
    });
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    ...parameters: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return valueOfReply((await this.pool.exec('run', [name, parameters])) as Reply) as Awaited<ReturnType<Tasks[Name]>>;
  }

  async close(): Promise<void> {
    await this.pool.terminate(true);
  }
}
