<script lang="ts">
  import type { Figure } from '../../../shared/base/figure';
  import Explained from '../basic/Explained.svelte';

  const { figures, caption }: { figures: Figure[]; caption?: string } = $props();
</script>

<table class="tight">
  {#if caption}<caption>{caption}</caption>{/if}
  <tbody>
    {#each figures as [label, text], index (index)}
      <tr>
        <th scope="row" class="muted">
          <Explained text={label} />
        </th>
        <td>{text}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th {
    white-space: nowrap;
  }
  td {
    text-align: right;
    overflow-wrap: anywhere;
  }
</style>
