<script lang="ts">
  import { accountFigures, type ReadAccount } from '../../shared/formats/account';
  import { withoutFlags } from '../../shared/present/without-flags';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import Toggle from '../components/forms/Toggle.svelte';

  const { read, alsoRead }: { read: ReadAccount; alsoRead: ReadAccount[] } = $props();
  let chosen = $state(0);
  const shown = $derived(chosen <= alsoRead.length ? chosen : 0);
  const account = $derived([read, ...alsoRead][shown]!);
  /** What was passed over comes last, so that every conversion and loss is in sight. */
  const figures = $derived(
    accountFigures(account).sort(([, a], [, b]) => Number(a.startsWith('Not used')) - Number(b.startsWith('Not used'))),
  );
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
    <table class="tight">
      <tbody>
        {#each figures as [label, text], index (index)}
          <tr><th scope="row" class="muted">{label}</th><td>{withoutFlags(text)}</td></tr>
        {/each}
      </tbody>
    </table>
  </div>
</ScrollPanel>

<style>
  h2 {
    font-size: inherit;
    overflow-wrap: anywhere;
  }
  th {
    width: 36%;
    vertical-align: top;
  }
  th,
  td {
    overflow-wrap: anywhere;
  }
</style>
