import type { ComparedBy } from '../../shared/compare/entries';
import { app } from '../lib/app.svelte';
import { remembered } from '../lib/remembered.svelte';

export const compared = remembered('compare', {
  sources: [] as string[],
  by: 'band' as ComparedBy,
  between: null as [string, string] | null,
  view: 'panels' as 'panels' | 'overlay' | 'drift',
});

export function chooseSources(sources: string[]): void {
  Object.assign(compared, { sources, between: null });
}

export function compareBands(campaignId: string): void {
  Object.assign(compared, { sources: [campaignId], by: 'band', between: null, view: 'panels' });
  app.show('Compare');
}
