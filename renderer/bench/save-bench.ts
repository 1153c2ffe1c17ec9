import { app } from '../lib/app.svelte';
import { call } from '../lib/workstation';

export async function selectBench(benchId: string): Promise<void> {
  await app.loadBenches();
  app.prefer({ benchId });
}

/** Says whether it was saved. */
export async function saveBench(bench: unknown, replacedId?: string): Promise<boolean> {
  const saved = await app.attempt(() => call('saveBench', { bench, replacedId }));
  if (saved) await selectBench(saved.id);
  return Boolean(saved);
}
