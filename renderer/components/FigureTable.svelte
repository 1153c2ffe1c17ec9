<script lang="ts">
  import type { Figure } from '../../shared/figures';
  import { GLOSSARY, type GlossaryTerm } from '../../shared/glossary';
  import Term from './Term.svelte';

  const { figures, caption }: { figures: Figure[]; caption?: string } = $props();
  const termIn = (label: string) =>
    (Object.keys(GLOSSARY) as GlossaryTerm[]).findLast((term) => label.startsWith(term));
</script>

<table class="tight">
  {#if caption}<caption>{caption}</caption>{/if}
  <tbody>
    {#each figures as [label, text], index (index)}
      {@const term = termIn(label)}
      <tr>
        <th scope="row" class="muted">
          {#if term}<Term {term} text={label} />{:else}{label}{/if}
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
