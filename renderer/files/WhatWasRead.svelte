<script lang="ts">
  import type { Figure } from '../../shared/base/figure';
  import { accountFigures, type ReadAccount } from '../../shared/formats/account';
  import { withoutFlags } from '../../shared/base/without-flags';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import Toggle from '../components/forms/Toggle.svelte';

  const { read, alsoRead }: { read: ReadAccount; alsoRead: ReadAccount[] } = $props();
  let chosen = $state(0);
  const shown = $derived(chosen <= alsoRead.length ? chosen : 0);
  const account = $derived([read, ...alsoRead][shown]!);
  const isOfColumns = ([label]: Figure) => Number(/^(Column |Other columns)/.test(label));
  /** The open file's columns are listed beside this, so they come last and leave every conversion in sight. */
  const figures = $derived(accountFigures(account).sort((a, b) => (shown > 0 ? 0 : isOfColumns(a) - isOfColumns(b))));
</script>

<ScrollPanel label="What was read">
  <div class="small">
    <div class="row">
      <h2 class="fill">What was read{shown > 0 ? ` from ${account.file}` : ''}</h2>
      {#if alsoRead.length > 0}
        <Toggle
          label="File"
          options={[
            [0, 'This file'],
            ...alsoRead.map(
              (_, index) => [index + 1, `Reference${alsoRead.length > 1 ? ` ${index + 1}` : ''}`] as const,
            ),
          ]}
          bind:value={() => shown, (index) => (chosen = index)}
        />
      {/if}
    </div>
    {#each figures as [label, text], index (index)}
      <p><span class="muted">{label}:</span> {withoutFlags(text)}</p>
    {/each}
  </div>
</ScrollPanel>

<style>
  h2 {
    font-size: inherit;
    overflow-wrap: anywhere;
  }
  p {
    padding-left: 2ch;
    text-indent: -2ch;
    overflow-wrap: anywhere;
  }
</style>
