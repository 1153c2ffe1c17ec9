<script lang="ts">
  import { view } from './campaign-view.svelte';
  import CampaignDetail from './CampaignDetail.svelte';
  import History from './History.svelte';
  import PlanEditor from './PlanEditor.svelte';
</script>

<div class="screen">
  {#if view.showing === 'plan'}
    <PlanEditor />
  {:else if view.showing === 'campaign'}
    {#key view.id}<CampaignDetail id={view.id} />{/key}
  {:else}
    <History />
  {/if}
</div>
