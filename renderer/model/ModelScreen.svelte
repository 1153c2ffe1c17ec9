<script lang="ts">
  import { faultsIn, faultsOf } from '../../shared/base/field-faults';
  import { range } from '../../shared/math/stats';
  import { MODEL_NAMES } from '../../shared/model/link';
  import { casePlots, isSimulated, nameOf } from '../../shared/model/simulation/cases';
  import { MAX_ANTENNAS } from '../../shared/model/simulation/settings';
  import Chart from '../components/charts/Chart.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import PodTable from '../components/results/PodTable.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import Toggle from '../components/forms/Toggle.svelte';
  import { Answer } from '../lib/answer.svelte';
  import CaseTable from './CaseTable.svelte';
  import { formLink, formReceiver, MAX_KEPT, model, saveModel } from './model-state.svelte';
  import MonteCarloForm from './MonteCarloForm.svelte';
  import RealReceiver from './RealReceiver.svelte';

  const { form } = model;
  const ANTENNAS = range(MAX_ANTENNAS).map((index) => [index + 1, String(index + 1)] as const);
  const link = new Answer(formLink);
  const kept = $derived($state.snapshot(model.kept));
  const unkept = $derived(
    kept.some((other) => link.value && !isSimulated(other) && nameOf(other) === nameOf(link.value)) ? null : link.value,
  );
  const cases = $derived(unkept ? [...kept, unkept] : kept);
  const plots = $derived(casePlots(cases, model.gainPercent));
  /** A running simulation has a place held for it. */
  const isFull = $derived(kept.length + Number(model.awaitedId !== null) >= MAX_KEPT);

  const setUpFaults = $derived(faultsOf(model.view === 'real' ? formReceiver : formLink));
  /** Why the last simulation did not run, until the form changes. */
  let refusal = $derived<string | null>((void [$state.snapshot(form), model.view], null));
  const faults = new FormFaults(() => (setUpFaults.length > 0 ? setUpFaults : faultsIn(refusal)));

  $effect(saveModel);
</script>

<div class="screen">
  <div class="row">
    <h1>Model</h1>
    <Toggle
      label="Receiver model"
      options={[
        ['ideal', MODEL_NAMES.rounded],
        ['real', 'Real receiver and selectivity loss'],
      ]}
      bind:value={model.view}
    />
  </div>
  <header class="panel fields">
    <SelectField label="Tx antennas" options={ANTENNAS} bind:value={form.tx} />
    <SelectField label="Rx antennas" options={ANTENNAS} bind:value={form.rx} />
    <NumberField label="Bandwidth, MHz" path="bandwidthMhz" bind:value={form.bandwidthMhz} width={14} />
    <SelectField
      label="Chamber given by"
      options={[
        ['coherence', 'Coherence bandwidth'],
        ['delay', 'Delay spread'],
      ]}
      bind:value={form.chamberBy}
    />
    {#if form.chamberBy === 'delay'}
      <NumberField
        label="Delay spread, ns"
        term="Delay spread"
        path="delaySpreadNs"
        width={15}
        bind:value={form.delaySpreadNs}
      />
    {:else}
      <NumberField
        label="Coherence, MHz"
        term="Coherence bandwidth"
        path="coherenceBandwidthMhz"
        width={15}
        bind:value={form.coherenceBandwidthMhz}
      />
    {/if}
    {#if model.view === 'real'}<NumberField label="MCS" term="MCS" path="mcs" bind:value={form.mcs} />{:else}
      <TextField
        label="N_fd"
        term="N_fd"
        path="nfd"
        width={9}
        placeholder={String(link.value?.nfd ?? '')}
        bind:value={form.nfd}
      />{/if}
    <SelectField
      label="Gain at"
      options={[
        [90, '90 %'],
        [95, '95 %'],
      ]}
      bind:value={model.gainPercent}
    />
    <span class="fill"></span>
    {#if model.view === 'ideal'}
      <button disabled={!unkept || isFull} onclick={() => unkept && model.kept.push(unkept)}>Keep this case</button>
      <button disabled={kept.length === 0} onclick={() => (model.kept = [])}>Clear cases</button>{/if}
  </header>
  {#if setUpFaults.length > 0}
    {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
  {/if}
  {#if model.view === 'real'}{#if setUpFaults.length === 0}<RealReceiver />{/if}{:else}
    <div class="with-side fill">
      <div class="stack">
        <div class="charts fill">
          <section class="panel stack" aria-label="Curves"><Chart plot={plots.pod} /></section>
          <section class="panel stack" aria-label="CDFs"><Chart plot={plots.cdf} /></section>
        </div>
        <section class="panel scrolls cases" aria-label="Cases">
          <CaseTable {cases} />
          {#if kept.length === 0}
            <p class="muted small">Keep this case and change the set-up to overlay another, or simulate one.</p>
          {/if}
        </section>
      </div>
      <div class="stack">
        {#if link.value}
          <section class="panel" aria-label="PoD table">
            <PodTable link={link.value} gainPod={model.gainPercent / 100} />
          </section>
        {/if}
        <MonteCarloForm
          unplaced={setUpFaults.length > 0 ? [] : faults.unplaced}
          onrefusal={(message) => (refusal = message)}
        />
      </div>
    </div>
  {/if}
</div>

<style>
  .with-side {
    min-height: 480px;
  }
  .charts {
    display: grid;
    grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
  .cases {
    min-height: 150px;
    max-height: 45%;
  }
</style>
