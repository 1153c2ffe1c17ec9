import { app } from '../lib/app.svelte';
import { remembered } from '../lib/remembered.svelte';

export const newDraft = () => ({
  name: '',
  model: '',
  customer: '',
  order: '',
  operator: '',
  deviceCount: undefined as number | undefined,
  source: '',
  /** By criterion, for a plan that has no limits of its own. */
  bounds: {} as Record<string, number | undefined>,
  stopAtVerdict: undefined as boolean | undefined,
});

/** What the Lots screen shows, and the lot being made. */
export const lotView = remembered('lots', {
  showing: 'list' as 'list' | 'new' | 'lot' | 'reference',
  name: '',
  draft: newDraft(),
});

export function openLot(name: string): void {
  Object.assign(lotView, { showing: 'lot', name });
  app.prefer({ openLot: name });
  app.show('Lots');
}

export function closeLot(): void {
  Object.assign(lotView, { showing: 'list', name: '' });
  app.prefer({ openLot: null });
  app.toast = null;
}

/** The lot that was open when the window last closed. Null after a mere reload, which keeps its own place. */
export const lotLeftOpen = (): string | null =>
  sessionStorage.getItem('screen') === null ? app.preferences.openLot : null;
