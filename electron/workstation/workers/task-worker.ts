import workerpool from 'workerpool';
import { replyOf } from '../../../shared/api/api';
import { TASKS, type Tasks } from './tasks';

workerpool.worker({
  run: (name: keyof Tasks, parameters: unknown[]) =>
    replyOf(() => (TASKS[name] as (...parameters: unknown[]) => unknown)(...parameters)),
});
