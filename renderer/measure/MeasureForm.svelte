<script lang="ts">
  import MethodFields from '../components/forms/MethodFields.svelte';
  import ModelChoice from '../components/forms/ModelChoice.svelte';
  import { loadingsOf } from '../../shared/bench/bench';
  import { parsePlan } from '../../shared/campaign/plan';
  import { BANDS, earfcnOf } from '../../shared/lte/bands';
  import { BANDWIDTHS_MHZ } from '../../shared/lte/bandwidth';
  import { methodOf, type MethodName } from '../../shared/methods';
  import { antennaLabel } from '../../shared/model/cell';
  import { ANTENNA_MODES } from '../../shared/model/link';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { CHANNEL_OPTIONS, METHOD_OPTIONS, toRemember } from './measure-form';
  import { measureDraft } from './measure-draft.svelte';
  import { faultsOf } from '../../shared/base/field-faults';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import SerialField from '../components/forms/SerialField.svelte';
  import SerialNotices from '../components/forms/SerialNotices.svelte';
  import BenchSelect from '../components/forms/BenchSelect.svelte';
  import ErrorRateFields from '../components/forms/ErrorRateFields.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';

  const plan = $state(measureDraft());
  const loadings = $derived(app.bench ? loadingsOf(app.bench.bench) : []);
  const loading = $derived(loadings.find((name) => name === plan.loadings?.[0]) ?? loadings[0] ?? '');
  const channel = $derived(plan.channels[0]);
  const methods = $derived(plan.methods.map((method) => methodOf({ method, antennas: plan.antennas[0] })));
  const checkedPlan = () =>
    parsePlan({ ...$state.snapshot(plan), loadings: loading ? [loading] : undefined, cableFirst: true });
  const forecast = new Answer(() => call('checkCampaign', { plan: checkedPlan(), benchId: app.bench?.id }));
  /** Asked of the form itself, so that Start never acts on an answer that is a keystroke old. */
  const faults = new FormFaults(() => refusal);
  const refusal = $derived(faultsOf(checkedPlan));

  function onsubmit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    app.toast = null;
    if (refusal.length > 0) return event.currentTarget.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    void app.attempt(async () => {
      const checked = checkedPlan();
      await call('startCampaign', { plan: checked, benchId: app.bench?.id });
      app.prefer({ measurePlan: toRemember(checked) });
    });
  }
</script>

<form id="measure-form" class="panel" aria-label="What to measure" novalidate {onsubmit}>
  <fieldset class="fields" disabled={app.isRunning}>
    <TextField label="Device" path="device.name" width={11} bind:value={plan.device.name} />
    <SerialField bind:value={plan.device.serial} />
    <BenchSelect width={25} />
    <SelectField
      label="Method"
      term="Method"
      path="methods"
      width={10}
      options={METHOD_OPTIONS}
      bind:value={() => plan.methods.join(), (names) => (plan.methods = names.split(',') as MethodName[])}
    />
    <SelectField
      label="Band"
      options={BANDS.map(({ band }) => [band, String(band)] as const)}
      bind:value={plan.bands[0]}
    />
    <SelectField
      label="Channel"
      term="Channel"
      width={7}
      options={CHANNEL_OPTIONS}
      bind:value={
        () => (typeof channel === 'string' ? channel : 'earfcn'),
        (choice) => (plan.channels = [choice === 'earfcn' ? earfcnOf(plan.bands[0]!, 'mid', 5) : choice])
      }
    />
    {#if typeof channel !== 'string'}
      <NumberField
        label="EARFCN"
        path="channels"
        bind:value={() => channel, (earfcn) => (plan.channels[0] = earfcn!)}
      />
    {/if}
    <SelectField
      label="Bandwidth"
      options={BANDWIDTHS_MHZ.map((mhz) => [mhz, `${mhz} MHz`] as const)}
      bind:value={plan.bandwidthsMhz[0]}
    />
    {#if methods.some(({ uplink }) => !uplink)}<NumberField
        label="MCS"
        term="MCS"
        path="mcs"
        width={4}
        placeholder="19"
        bind:value={plan.mcs}
      />{/if}
    <SelectField
      label="Antennas"
      options={ANTENNA_MODES.map((mode) => [mode, antennaLabel(mode)] as const)}
      bind:value={plan.antennas[0]}
    />
    <SelectField
      label="Loading"
      term="Loading"
      path="loadings"
      width={Math.min(24, 5 + Math.max(4, ...loadings.map(({ length }) => length)))}
      options={loadings.map((name) => [name, name] as const)}
      bind:value={() => loading, (name) => (plan.loadings = [name])}
    />
    <MethodFields {plan} />
    {#if methods.some(({ hasTarget }) => hasTarget)}
      <NumberField
        label="Target, ± dB"
        path="targetUncertaintyDb"
        placeholder="0.3"
        bind:value={plan.targetUncertaintyDb}
      />
    {/if}
    {#if methods.some(({ kind }) => kind.hasModel)}
      <ModelChoice bind:value={plan.frequencyModel} bind:nfd={plan.nfd} />
      <ErrorRateFields bind:tisBler={plan.tisBler} bind:statedEdge={plan.statedEdge} />
    {/if}
    {#if !app.isRunning}<SerialNotices serial={plan.device.serial} />{/if}
  </fieldset>
</form>
{#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
{#if forecast.value && !app.isRunning}
  {#each forecast.value.problems as problem (problem)}<Notice tone="bad">{problem}</Notice>{/each}
  {#each forecast.value.warnings as warning (warning)}<Notice tone="warn">
      <span class="small">{warning}</span>
    </Notice>{/each}
{/if}

<style>
  form {
    padding-block: 5px 8px;
  }
  .fields {
    gap: 4px 7px;
  }
</style>
