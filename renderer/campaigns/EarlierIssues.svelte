<script lang="ts">
  import type { Campaign, Result } from '../../shared/campaign/campaign';
  import { changesTable, previousTable, reanalysisText } from '../../shared/present/reanalysis';
  import DataTable from '../components/results/DataTable.svelte';

  const { campaign, onopen }: { campaign: Campaign; onopen: (result: Result) => void } = $props();
</script>

{#if campaign.reanalyses.length > 0}<h2>Earlier issues</h2>{/if}
{#each campaign.reanalyses as reanalysis (reanalysis.number)}
  {@const table = previousTable(reanalysis, campaign)}
  <p>{reanalysisText(reanalysis)}</p>
  {#if reanalysis.changes.length > 0}<DataTable table={changesTable(reanalysis, campaign)} />{/if}
  <details>
    <summary>{table.title}</summary>
    <DataTable {table}>
      {#snippet action(row)}
        {@const result = reanalysis.previousResults.find(({ stepIndex }) => stepIndex === row)}
        {#if result}
          <button
            class="small"
            aria-label="Open step {row + 1} of issue {reanalysis.number}"
            onclick={() => onopen(result)}
          >
            Open
          </button>
        {/if}
      {/snippet}
    </DataTable>
  </details>
{/each}
