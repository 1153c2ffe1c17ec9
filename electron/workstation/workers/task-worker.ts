import workerpool from 'workerpool';
import { replyOf } from '../../../shared/api/api';
import { TASKS, type Tasks } from './tasks';

const PROGRESS_INTERVAL_MS = 100;

const run = (name: keyof Tasks, parameters: unknown[]) =>
  replyOf(() => (TASKS[name] as (...parameters: unknown[]) => unknown)(...parameters));

function watch(name: keyof Tasks, parameters: unknown[]) {
  let toldAtMs = -Infinity;
  function onProgress(share: number) {
    if (performance.now() - toldAtMs < PROGRESS_INTERVAL_MS) return;
    toldAtMs = performance.now();
    workerpool.workerEmit(share);
  }
  return run(name, [...parameters, onProgress]);
}

workerpool.worker({ run, watch });
