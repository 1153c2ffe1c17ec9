<script lang="ts">
  import TextField from '../components/forms/TextField.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';

  const { serials, onchange }: { serials: string[]; onchange: () => void } = $props();
  let typed = $state('');

  const mark = (serial: string, isReference: boolean) =>
    app.attempt(async () => {
      await call('setReference', { serial, isReference });
      if (isReference) typed = '';
      onchange();
    });
</script>

<section class="panel fields" aria-label="Reference devices">
  <TextField label="Serial" width={26} maxlength={200} bind:value={typed} />
  <button disabled={!typed.trim()} onclick={() => mark(typed, true)}>Mark as a reference</button>
  <span class="fill"></span>
  {#each serials as serial (serial)}
    <div class="row">
      <b>{serial}</b>
      <button aria-label="Unmark {serial}" onclick={() => mark(serial, false)}>Unmark</button>
    </div>
  {/each}
</section>

<style>
  b {
    overflow-wrap: anywhere;
  }
</style>
