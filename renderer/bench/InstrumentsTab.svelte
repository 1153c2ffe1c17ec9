<script lang="ts">
  import ConductedLossField from './ConductedLossField.svelte';
  import { newInstrument, type BenchDraft } from './draft';
  import InstrumentCard from './InstrumentCard.svelte';
  import type { FormFaults } from '../components/forms/form-faults.svelte';
  import SettingFields from '../components/forms/SettingFields.svelte';
  import { BENCH_SETTINGS } from './settings';
  import VirtualChamberCard from './VirtualChamberCard.svelte';

  let {
    bench = $bindable(),
    isLocked,
    faults,
  }: { bench: BenchDraft; isLocked: boolean; faults: FormFaults } = $props();
  const common = $derived({ bench, isLocked, benchFaults: faults });
  const isFixed = $derived(isLocked || Boolean(bench.virtual));
</script>

<div class="panel">
  <fieldset class="fields" disabled={isLocked}>
    <SettingFields bind:draft={() => bench, () => {}} settings={BENCH_SETTINGS} />
    <ConductedLossField bind:loss={bench.conductedLossDb} bind:read={bench.conductedLossRead} />
  </fieldset>
</div>
{#if bench.virtual}<VirtualChamberCard bind:virtual={bench.virtual} {isLocked} />{/if}
<InstrumentCard title="Tester" role="tester" bind:config={bench.baseStation} {...common} />
{#each bench.stirrers.keys() as index (index)}
  <InstrumentCard
    title="Stirrer {index + 1}"
    role={index}
    bind:config={bench.stirrers[index]!}
    onremove={isFixed ? undefined : () => bench.stirrers.splice(index, 1)}
    {...common}
  />
{:else}
  <p class="muted">
    With no stirrer here, the chamber's own controller must keep them turning, and stepped work asks for each move.
  </p>
{/each}
{#if bench.antennaSwitch}
  <InstrumentCard
    title="Antenna switch"
    role="antennaSwitch"
    bind:config={bench.antennaSwitch}
    onremove={isFixed ? undefined : () => delete bench.antennaSwitch}
    {...common}
  />
{/if}
{#if bench.analyser}
  <InstrumentCard
    title="Network analyser"
    role="analyser"
    bind:config={bench.analyser}
    onremove={isFixed ? undefined : () => delete bench.analyser}
    {...common}
  />
{/if}
{#if !isFixed}
  <div class="row">
    <button
      onclick={() => bench.stirrers.push({ ...newInstrument('stirrer'), name: `Stirrer ${bench.stirrers.length + 1}` })}
    >
      Add a stirrer
    </button>
    {#if !bench.antennaSwitch}<button onclick={() => (bench.antennaSwitch = newInstrument('antennaSwitch'))}>
        Add an antenna switch
      </button>{/if}
    {#if !bench.analyser}<button onclick={() => (bench.analyser = newInstrument('analyser'))}>
        Add a network analyser
      </button>{/if}
  </div>
{/if}
