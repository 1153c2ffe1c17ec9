<script lang="ts">
  import type { Plan } from '../../../shared/campaign/plan';
  import NumberField from './NumberField.svelte';
  import PercentField from './PercentField.svelte';

  let { tisBler = $bindable(), statedEdge = $bindable() }: Pick<Plan, 'tisBler' | 'statedEdge'> = $props();
  /** The plan's schema fills in an uncertainty that is left empty. */
  const stateRise = (riseDb: number | undefined) =>
    (statedEdge = riseDb === undefined ? undefined : { ...statedEdge!, riseDb });
</script>

<PercentField label="Error rate, %" term="Error rate" path="tisBler" placeholder="none" bind:ratio={tisBler} />
{#if tisBler !== undefined || statedEdge}
  <NumberField
    label="Stated edge, dB"
    term="Edge"
    path="statedEdge.riseDb"
    placeholder="measure it"
    bind:value={() => statedEdge?.riseDb, stateRise}
  />
{/if}
{#if statedEdge}
  <NumberField
    label="Edge, ± dB"
    path="statedEdge.uncertaintyDb"
    placeholder="0.3"
    bind:value={
      () => statedEdge?.uncertaintyDb, (halfWidthDb) => (statedEdge = { ...statedEdge!, uncertaintyDb: halfWidthDb! })
    }
  />
{/if}
