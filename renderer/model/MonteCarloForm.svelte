<script lang="ts">
  import { messageOf } from '../../shared/base/errors';
  import { parseSimulation, RECEIVER_NAMES, RECEIVERS } from '../../shared/model/simulation/settings';
  import Notice from '../components/basic/Notice.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { formSimulation, MAX_KEPT, model } from './model-state.svelte';

  /** `unplaced` are the faults that no field shows. */
  const { unplaced, onrefusal }: { unplaced: string[]; onrefusal: (message: string | null) => void } = $props();
  const { form } = model;
  const DRAWS = [1e5, 1e6, 1e7, 1e8].map((draws) => [draws, draws.toLocaleString('en-US')] as const);

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    try {
      onrefusal(null);
      if (model.kept.length >= MAX_KEPT) throw new Error(`The charts hold ${MAX_KEPT} kept cases. Remove one first.`);
      // Checked here first, since JSON would turn a mistyped number into null.
      model.awaitedId = (await call('startSimulation', { settings: parseSimulation(formSimulation()) })).id;
    } catch (error) {
      onrefusal(messageOf(error));
    }
  }

  $effect(() => {
    const run = app.simulation;
    if (!run || run.id !== model.awaitedId || run.state === 'running') return;
    model.awaitedId = null;
    if (run.result) model.kept.push(run.result);
    onrefusal(run.error);
  });
</script>

<form class="panel stack scrolls" aria-label="Monte Carlo" novalidate {onsubmit}>
  <h2>Monte Carlo, for the set-up above</h2>
  <div class="grid">
    <SelectField
      label="Receiver"
      options={RECEIVERS.map((receiver) => [receiver, RECEIVER_NAMES[receiver]] as const)}
      bind:value={form.receiver}
    />
    <SelectField
      label="Delay profile"
      options={[
        ['independent', 'N_fd parts'],
        ['exponential', 'Exponential'],
      ]}
      bind:value={form.profile}
    />
    <NumberField label="Tx correlation" path="txCorrelation" placeholder="0" bind:value={form.txCorrelation} />
    <NumberField label="Rx correlation" path="rxCorrelation" placeholder="0" bind:value={form.rxCorrelation} />
    <TextField
      label="Rx efficiencies, dB"
      path="efficienciesDb"
      width={7}
      placeholder="such as 0; −4"
      bind:value={form.efficienciesDb}
    />
    <NumberField label="K-factor, linear" path="kFactor" placeholder="0" bind:value={form.kFactor} />
    <SelectField label="Draws" options={DRAWS} bind:value={form.draws} />
    <NumberField label="Seed" path="seed" placeholder="1" bind:value={form.seed} />
    {#if form.receiver === 'mmse'}
      <NumberField label="Threshold SNR, dB" path="thresholdSnrDb" placeholder="10" bind:value={form.thresholdSnrDb} />
    {/if}
  </div>
  <div class="row">
    {#if app.simulation?.state === 'running'}
      <button type="button" onclick={() => app.attempt(() => call('cancelSimulation'))}>Cancel</button>
      <progress class="fill" aria-label="Simulation" value={app.simulation.progress}></progress>
      {Math.floor(100 * app.simulation.progress)} %
    {:else}
      <button class="primary">Simulate</button>
      {#if app.simulation?.state === 'cancelled'}<span class="muted">Cancelled; no case was added.</span>{/if}
    {/if}
  </div>
  {#each unplaced as fault (fault)}
    <div {@attach (notice) => notice.scrollIntoView({ block: 'nearest' })}>
      <Notice tone="bad"><span class="small">{fault}</span></Notice>
    </div>
  {/each}
</form>

<style>
  form {
    flex: 1 1 0;
  }
  .grid {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 4px 8px;
  }
</style>
