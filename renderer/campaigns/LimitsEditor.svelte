<script lang="ts">
  import { formatBler } from '../../shared/base/format';
  import { antennaLabel } from '../../shared/model/cell';
  import { view } from './campaign-view.svelte';
  import ErrorRateFields from '../components/forms/ErrorRateFields.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';

  const plan = $derived(view.plan);

  /** A limit keeps its own value among the options, even when the plan no longer measures it. */
  const anyOr = <Value,>(values: Value[], own: Value | undefined, text: (value: Value) => string) => [
    [undefined, 'any'] as const,
    ...[...values, ...(own === undefined || values.includes(own) ? [] : [own])].map(
      (value) => [value, text(value)] as const,
    ),
  ];
</script>

<div class="row">
  <h2>Limits</h2>
  <button class="small" onclick={() => plan.limits.push({ maxTisDbm: -85 })}>Add a limit</button>
  <span class="muted small">
    The most specific one applies. Within its uncertainty of the limit, a result is marginal.
  </span>
</div>
<div class="fields">
  <ErrorRateFields bind:tisBler={plan.tisBler} bind:statedEdge={plan.statedEdge} />
  <p class="muted small">
    {plan.tisBler
      ? `Limits are judged on TIS at ${formatBler(plan.tisBler)}.`
      : 'With no error rate, a throughput curve is judged at 50 % BLER, and a stepped TIS at its own.'}
  </p>
</div>
{#each plan.limits as limit, index (limit)}
  <div class="fields" role="group" aria-label="Limit {index + 1}">
    <SelectField label="Band" options={anyOr(plan.bands, limit.band, String)} bind:value={limit.band} />
    <SelectField
      label="Bandwidth"
      options={anyOr(plan.bandwidthsMhz, limit.bandwidthMhz, (mhz) => `${mhz} MHz`)}
      bind:value={limit.bandwidthMhz}
    />
    <SelectField
      label="Antennas"
      options={anyOr(plan.antennas, limit.antennas, antennaLabel)}
      bind:value={limit.antennas}
    />
    <NumberField label="TIS at most, dBm" term="TIS" bind:value={limit.maxTisDbm} />
    <button onclick={() => plan.limits.splice(index, 1)}>Remove</button>
  </div>
{/each}
