import workerpool from 'workerpool';
import { replyOf } from '../../../shared/api/reply';
import { CHAMBER_TASKS } from './chamber-tasks';
import { packed } from './long-lists';
import type { Tasks } from './tasks';

const PROGRESS_INTERVAL_MS = 100;

const run = (name: keyof Tasks, parameters: unknown[]) =>
  replyOf(async () => {
    const tasks: Partial<Tasks> = name in CHAMBER_TASKS ? CHAMBER_TASKS : (await import('./tasks')).TASKS;
    return (tasks[name] as (...parameters: unknown[]) => unknown)(...parameters);
  });

async function watch(name: keyof Tasks, parameters: unknown[]) {
  let toldAtMs = -Infinity;
  function onProgress(share: number) {
    if (performance.now() - toldAtMs < PROGRESS_INTERVAL_MS) return;
    toldAtMs = performance.now();
    workerpool.workerEmit(share);
  }
  return packed(await run(name, [...parameters, onProgress]));
}

workerpool.worker({ run, watch });
