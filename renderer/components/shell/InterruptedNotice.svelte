<script lang="ts">
  import { formatDate } from '../../../shared/base/format';
  import { openCampaign } from '../../campaigns/campaign-view.svelte';
  import { Answer } from '../../lib/answer.svelte';
  import { call } from '../../lib/workstation';
  import Notice from '../basic/Notice.svelte';

  const latest = new Answer(async () => (await call('listCampaigns', { limit: 1 }))[0] ?? null);
</script>

{#if latest.value?.status === 'interrupted'}
  {@const { id, device, createdAt } = latest.value}
  <Notice tone="warn">
    <div class="row">
      <span class="fill">
        The campaign on {device.name} of {formatDate(createdAt)} was interrupted. What it measured is stored, and it can be
        resumed.
      </span>
      <button onclick={() => openCampaign(id)}>Open the campaign</button>
    </div>
  </Notice>
{/if}
