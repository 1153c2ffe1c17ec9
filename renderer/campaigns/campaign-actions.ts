import { tick } from 'svelte';
import type { Campaign } from '../../shared/campaign/campaign';
import { app } from '../lib/app.svelte';
import { call } from '../lib/workstation';
import { openLot } from '../lots/lot-view.svelte';
import { planNextDevice } from './campaign-view.svelte';

const savedBenchOf = ({ bench: { name } }: Campaign) => app.benches.find(({ bench }) => bench.name === name);

/** On the saved bench of the same name, as it is now: the run warns if that differs from how it was. */
export async function resume(campaign: Campaign, again: number[] = []): Promise<boolean> {
  const benchId = campaign.bench.virtual ? undefined : savedBenchOf(campaign)?.id;
  return (await app.attempt(() => call('resumeCampaign', { id: campaign.id, benchId, again }))) !== undefined;
}

/** The campaign's lot, or else its plan on its bench, with the cursor in Serial. */
export async function goToNextDevice(campaign: Campaign): Promise<void> {
  if (campaign.plan.lot) return openLot(campaign.plan.lot);
  const saved = savedBenchOf(campaign);
  planNextDevice(campaign.plan);
  app.show('Campaigns');
  if (saved) app.prefer({ benchId: saved.id });
  else
    app.toast = {
      tone: 'warn',
      message: `That campaign ran on "${campaign.bench.name}", which is not saved here. Check the bench before you start.`,
    };
  await tick();
  [...document.querySelectorAll('label')].find(({ textContent }) => textContent === 'Serial')?.control?.focus();
}
