<script lang="ts">
  import { compareBands } from '../compare/compare-view.svelte';
  import ReportButton from '../components/results/ReportButton.svelte';
  import { EXPORT_FORMATS } from '../../shared/api/api';
  import type { Campaign } from '../../shared/campaign/campaign';
  import { app } from '../lib/app.svelte';
  import { offer } from '../lib/files';
  import { call } from '../lib/workstation';
  import { openCampaign, view } from './campaign-view.svelte';
  import AddToLotDialog from '../lots/AddToLotDialog.svelte';
  import CorrectSerialDialog from '../lots/CorrectSerialDialog.svelte';
  import { openLot } from '../lots/lot-view.svelte';
  import { goToNextDevice } from './campaign-actions';
  import ReanalyseDialog from './ReanalyseDialog.svelte';

  const { campaign, onchange }: { campaign: Campaign; onchange: () => void } = $props();
  let dialog = $state<'analyse' | 'serial' | 'lot' | null>(null);
  const onclose = () => (dialog = null);

  function remove() {
    const { id, plan } = campaign;
    void app.attempt(async () => {
      await call('setCampaignDeleted', { id, isDeleted: true });
      if (app.live?.campaignId === id) app.clearRun();
      view.showing = 'history';
      const undo = () => call('setCampaignDeleted', { id, isDeleted: false }).then(() => openCampaign(id));
      app.toast = {
        tone: 'good',
        message: `Deleted the campaign on ${plan.device.name}.`,
        action: { label: 'Undo', run: undo },
      };
    });
  }
</script>

<div class="fields">
  {#if campaign.plan.bands.length > 1}<button onclick={() => compareBands(campaign.id)}>Compare bands</button>{/if}
  <ReportButton id={campaign.id} />
  <button onclick={() => offer(() => call('exportResults', { id: campaign.id, format: 'xlsx' }))}>Results…</button>
  {#each EXPORT_FORMATS as format (format)}
    <button onclick={() => offer(() => call('exportCampaign', { id: campaign.id, format }))}>
      Export {format.toUpperCase()}…
    </button>
  {/each}
  <span class="fill"></span>
  <button disabled={campaign.status === 'running'} onclick={() => (dialog = 'analyse')}>Analyse again…</button>
  <button disabled={campaign.status === 'running'} onclick={() => (dialog = 'serial')}>Correct serial…</button>
  {#if campaign.plan.lot}
    <button onclick={() => openLot(campaign.plan.lot!)}>Open its lot</button>
  {:else}
    <button onclick={() => (dialog = 'lot')}>Put into a lot…</button>
  {/if}
  <button onclick={() => goToNextDevice(campaign)}>Copy for the next device</button>
  <button disabled={campaign.status === 'running'} onclick={remove}>Delete</button>
</div>
{#if dialog === 'analyse'}
  <ReanalyseDialog {campaign} ondone={onchange} {onclose} />
{:else if dialog === 'serial'}
  <CorrectSerialDialog
    id={campaign.id}
    from={campaign.plan.device.serial}
    lot={campaign.plan.lot}
    ondone={onchange}
    {onclose}
  />
{:else if dialog === 'lot'}
  <AddToLotDialog ids={[campaign.id]} {onclose} />
{/if}
