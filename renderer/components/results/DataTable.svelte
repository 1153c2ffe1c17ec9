<script lang="ts">
  import Explained from '../basic/Explained.svelte';
  import type { Snippet } from 'svelte';
  import type { TextTable } from '../../../shared/base/figure';
  import { CAMPAIGN_VERDICTS } from '../../../shared/campaign/campaign';
  import VerdictBadge from './VerdictBadge.svelte';

  /** `action` adds a last cell to each row. A long table shows its rows a page at a time. */
  const { table, action, current }: { table: TextTable; action?: Snippet<[row: number]>; current?: number } = $props();
  const PAGE_ROWS = 300;
  let shownRows = $state(PAGE_ROWS);
</script>

<table>
  <caption>{table.title}</caption>
  <thead>
    <tr>
      {#each table.head as head, column (column)}<th class:number={column >= table.wordColumns}>
          <Explained text={head} />
        </th>{/each}
      {#if action}<th><span class="unseen">Actions</span></th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each table.rows.slice(0, shownRows) as cells, row (row)}
      <tr aria-current={row === current}>
        {#each cells as cell, column (column)}
          {@const verdict = table.head[column] === 'Verdict' && CAMPAIGN_VERDICTS.find((each) => each === cell)}
          {@const estimate = /^(.+) (± [\d.]+ dB)$/.exec(cell)}
          <td class:number={column >= table.wordColumns} class:estimate>
            {#if verdict}<VerdictBadge {verdict} />{:else if table.head[column] === 'Figure'}<Explained
                text={cell}
              />{:else if estimate}<span>{estimate[1]}</span> <span>{estimate[2]}</span>{:else}{cell}{/if}
          </td>
        {/each}
        {#if action}<td class="number">{@render action(row)}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
{#if table.rows.length > shownRows}
  <button class="small" onclick={() => (shownRows *= 4)}>Show more of the {table.rows.length} rows</button>
{/if}

<style>
  th.number,
  td.estimate {
    white-space: normal;
  }
  .estimate span {
    white-space: nowrap;
  }
</style>
