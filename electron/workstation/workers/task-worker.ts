import workerpool from 'workerpool';
import type { Reply } from '../../../shared/api';
import { faultOf } from '../../../shared/errors';
import { TASKS, type Tasks } from './tasks';

workerpool.worker({
  async run(name: keyof Tasks, parameters: unknown[]): Promise<Reply> {
    try {
      return { ok: true, value: await (TASKS[name] as (...parameters: unknown[]) => unknown)(...parameters) };
    } catch (error) {
      return { ok: false, error: faultOf(error) };
    }
  },
});
