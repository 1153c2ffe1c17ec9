<script lang="ts">
  import { formatBler } from '../../shared/base/format';
  import { termIn } from '../../shared/base/glossary';
  import type { Limit } from '../../shared/campaign/plan';
  import { isFloor } from '../../shared/campaign/verdict';
  import { CRITERIA, methodOf } from '../../shared/methods';
  import { antennaLabel } from '../../shared/model/cell';
  import { view } from './campaign-view.svelte';
  import ErrorRateFields from '../components/forms/ErrorRateFields.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';

  const plan = $derived(view.plan);
  const kinds = $derived(
    plan.methods.flatMap((method) => plan.antennas.map((antennas) => methodOf({ method, antennas }).kind)),
  );
  const measured = $derived(new Set(kinds.flatMap(({ criteria }) => criteria.map(({ key }) => key))));

  /** A bound stays in sight when the plan no longer measures its figure, and while it is being retyped. */
  const criteriaOf = (limit: Limit) => CRITERIA.filter(({ key }) => measured.has(key) || key in limit);

  function addLimit() {
    const first = criteriaOf({})[0] ?? CRITERIA[0]!;
    plan.limits.push({ [first.key]: isFloor(first) ? 18 : -85 });
  }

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
  <button class="small" onclick={addLimit}>Add a limit</button>
  <span class="muted small">
    The most specific one applies. Within its uncertainty of the limit, a result is marginal.
  </span>
</div>
{#if kinds.some(({ hasModel }) => hasModel)}
  <div class="fields">
    <ErrorRateFields bind:tisBler={plan.tisBler} bind:statedEdge={plan.statedEdge} />
    <p class="muted small">
      {plan.tisBler
        ? `Limits on TIS are judged at ${formatBler(plan.tisBler)}.`
        : 'With no error rate, a throughput curve is judged at 50 % BLER, and a stepped TIS at its own.'}
    </p>
  </div>
{/if}
{#if plan.limits.length > 0 || plan.stopAtVerdict}
  <label class="row">
    <input type="checkbox" bind:checked={plan.stopAtVerdict} />
    Screen: end a step as soon as its verdict is sure
    <span class="muted small">Its figure is then a screening value, less exact than the target.</span>
  </label>
{/if}
{#each plan.limits as limit, index (limit)}
  <div class="fields" role="group" aria-label="Limit {index + 1}">
    <span class="muted small ordinal" aria-hidden="true">{index + 1}</span>
    <SelectField
      label="Band"
      path="limits[{index}].band"
      options={anyOr(plan.bands, limit.band, String)}
      bind:value={limit.band}
    />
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
    {#each criteriaOf(limit) as { key, label } (key)}
      <NumberField
        label="{label} at {isFloor({ key }) ? 'least' : 'most'}, dBm"
        term={termIn(label)}
        path="limits[{index}].{key}"
        group={key === criteriaOf(limit)[0]?.key ? `limits[${index}]` : undefined}
        placeholder="none"
        bind:value={limit[key]}
      />
    {/each}
    <button onclick={() => plan.limits.splice(index, 1)}>Remove</button>
  </div>
{/each}

<style>
  .ordinal {
    align-self: start;
    margin-top: 1.6rem;
  }
</style>
