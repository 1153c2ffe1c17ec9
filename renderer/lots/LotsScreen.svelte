<script lang="ts">
  import { lotView } from './lot-view.svelte';
  import LotDetail from './LotDetail.svelte';
  import LotList from './LotList.svelte';
  import NewLot from './NewLot.svelte';
  import ReferenceCharts from './ReferenceCharts.svelte';
</script>

<div class="screen">
  {#if lotView.showing === 'lot'}
    {#key lotView.name}<LotDetail name={lotView.name} />{/key}
  {:else if lotView.showing === 'new'}
    <NewLot />
  {:else if lotView.showing === 'reference'}
    <ReferenceCharts />
  {:else}
    <LotList />
  {/if}
</div>
