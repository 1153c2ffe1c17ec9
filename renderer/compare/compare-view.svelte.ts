import type { ComparedBy } from '../../shared/compare/entries';
import { app } from '../lib/app.svelte';
import { remembered } from '../lib/remembered.svelte';

export const compared = remembered('compare', {
  sources: [] as string[],
  by: 'band' as ComparedBy,
  between: null as [string, string] | null,
  view: 'panels' as 'panels' | 'overlay' | 'drift' | 'devices',
});

export function chooseSources(sources: string[]): void {
  // Two charts side by side suit two sources, and a table more.
  if (compared.view === 'panels' && compared.sources.length <= 2 && sources.length > 2) compared.view = 'devices';
  Object.assign(compared, { sources, between: null });
}

export function compareBands(campaignId: string): void {
  Object.assign(compared, { sources: [campaignId], by: 'band', between: null, view: 'panels' });
  app.show('Compare');
}
