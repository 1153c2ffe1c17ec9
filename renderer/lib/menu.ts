import type { WorkstationEvent } from '../../shared/api/api';
import { view } from '../campaigns/campaign-view.svelte';
import { showFile } from '../files/open-file.svelte';
import { app } from './app.svelte';
import { offer } from './files';
import { call } from './workstation';

export const saveSupportBundle = (): Promise<void> => offer(() => call('supportBundle'));

/** Does what the window's own menu asks of the page. */
export function followMenu(event: WorkstationEvent): void {
  if (event.type === 'open') showFile(event.file);
  if (event.type !== 'menu') return;
  if (event.command === 'about') app.showsAbout = true;
  else if (event.command === 'support-bundle') void saveSupportBundle();
  else if (event.command === 'new-campaign') {
    view.showing = 'plan';
    app.show('Campaigns');
  } else app.show(event.command);
}
