import { app } from '../lib/app.svelte';
import { call } from '../lib/workstation';
import type { Refusal } from './refusal.svelte';

export async function selectBench(benchId: string): Promise<void> {
  await app.loadBenches();
  app.prefer({ benchId });
}

/** Says whether it was saved. `teller` shows why not. */
export async function saveBench(
  bench: unknown,
  replacedId?: string,
  teller: Pick<Refusal, 'attempt'> = app,
): Promise<boolean> {
  const saved = await teller.attempt(() => call('saveBench', { bench, replacedId }));
  if (saved) await selectBench(saved.id);
  return Boolean(saved);
}
