<script lang="ts">
  import { compareBands } from '../compare/compare-view.svelte';
  import ReportButton from '../components/results/ReportButton.svelte';
  import { EXPORT_FORMATS } from '../../shared/api/api';
  import type { Campaign } from '../../shared/campaign/campaign';
  import { app } from '../lib/app.svelte';
  import { offer } from '../lib/files';
  import { call } from '../lib/workstation';
  import { openCampaign, planNextDevice, view } from './campaign-view.svelte';
  import ReanalyseDialog from './ReanalyseDialog.svelte';

  const { campaign, onchange }: { campaign: Campaign; onchange: () => void } = $props();
  let asksToAnalyse = $state(false);

  function remove() {
    const { id, plan } = campaign;
    void app.attempt(async () => {
      await call('setCampaignDeleted', { id, isDeleted: true });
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
  <ReportButton make={() => call('reportCampaign', { id: campaign.id })} />
  {#each EXPORT_FORMATS as format (format)}
    <button onclick={() => offer(() => call('exportCampaign', { id: campaign.id, format }))}>
      Export {format.toUpperCase()}…
    </button>
  {/each}
  <span class="fill"></span>
  <button disabled={campaign.status === 'running'} onclick={() => (asksToAnalyse = true)}>Analyse again…</button>
  <button onclick={() => planNextDevice(campaign.plan)}>Copy for the next device</button>
  <button disabled={campaign.status === 'running'} onclick={remove}>Delete</button>
</div>
{#if asksToAnalyse}<ReanalyseDialog {campaign} ondone={onchange} onclose={() => (asksToAnalyse = false)} />{/if}
