<script lang="ts">
  import { messageOf } from '../../shared/base/errors';
  import { faultsIn } from '../../shared/base/field-faults';
  import { formatDate } from '../../shared/base/format';
  import { parsePlan, type PlanInput } from '../../shared/campaign/plan';
  import { preflightSummary } from '../../shared/campaign/preflight';
  import { TEMPLATES } from '../../shared/campaign/templates';
  import { isFloor } from '../../shared/campaign/verdict';
  import { CRITERIA, methodOf } from '../../shared/methods';
  import Notice from '../components/basic/Notice.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import BenchSelect from '../components/forms/BenchSelect.svelte';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { closeLot, lotView, newDraft, openLot } from './lot-view.svelte';
  import PlanLines from './PlanLines.svelte';

  type Source = { key: string; text: string; read: () => Promise<Partial<PlanInput>> | Partial<PlanInput> };

  const draft = $derived(lotView.draft);
  const sources = new Answer<Source[]>(async () => {
    const [plans, campaigns] = await Promise.all([call('listPlans'), call('listCampaigns', { limit: 30 })]);
    return [
      ...plans.map(({ name, document }) => ({ key: `plan ${name}`, text: `Saved: ${name}`, read: () => document })),
      ...Object.entries(TEMPLATES).map(([name, template]) => ({
        key: `template ${name}`,
        text: `Template: ${name}`,
        read: () => template(app.bench!.bench),
      })),
      ...campaigns
        .filter(({ status }) => status === 'complete')
        .map(({ id, device, createdAt }) => ({
          key: id,
          text: `Campaign: ${device.name} ${device.serial}, ${formatDate(createdAt)}`,
          read: async () => (await call('getCampaign', { id })).plan,
        })),
    ];
  });
  const source = $derived(sources.value?.find(({ key }) => key === draft.source) ?? sources.value?.[0]);
  const chosen = new Answer(async () => {
    const given = await source?.read();
    return given ? { model: given.device?.name ?? '', plan: parsePlan({ ...given, device: { name: '?' } }) } : null;
  });
  const base = $derived(chosen.value?.plan);
  const criteria = $derived.by(() => {
    const kinds = base?.methods.flatMap((method) =>
      base.antennas.map((antennas) => methodOf({ method, antennas }).kind),
    );
    return CRITERIA.filter(({ key }) => kinds?.some((kind) => kind.criteria.some((each) => each.key === key)));
  });
  const stopAtVerdict = $derived(draft.stopAtVerdict ?? base?.stopAtVerdict ?? false);
  const typedLimits = $derived(
    criteria
      .filter(({ key }) => typeof draft.bounds[key] === 'number')
      .map(({ key }) => ({ [key]: draft.bounds[key] })),
  );

  const planFor = (model: string) =>
    parsePlan({
      ...base,
      lot: undefined,
      device: { name: model },
      operator: draft.operator,
      limits: base?.limits.length ? base.limits : typedLimits,
      stopAtVerdict,
    });
  const forecast = new Answer(() =>
    base ? call('checkCampaign', { plan: planFor('?'), benchId: app.bench?.id }) : null,
  );

  let refusal = $state('');
  const faults = new FormFaults(() => faultsIn(refusal || (sources.error ?? chosen.error ?? forecast.error)));

  async function make() {
    const { customer, order, deviceCount } = draft;
    const [name, plan] = [draft.name.trim(), planFor(draft.model || chosen.value!.model)];
    await call('saveLot', { name, plan, benchId: app.bench!.id, customer, order, deviceCount, isNew: true });
    openLot(name);
    lotView.draft = { ...newDraft(), operator: draft.operator, source: draft.source };
  }

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    make().catch((error: unknown) => (refusal = messageOf(error)));
  }
</script>

<header class="row">
  <button onclick={closeLot}>‹ Lots</button>
  <h1>New lot</h1>
</header>
<div class="with-side fill">
  <form class="panel stack scrolls" aria-label="New lot" {onsubmit} oninput={() => (refusal = '')}>
    <h2>The box</h2>
    <div class="fields">
      <TextField
        label="Lot name"
        path="name"
        width={26}
        required
        bind:value={draft.name}
        {@attach (input: HTMLElement) => input.focus()}
      />
      <TextField
        label="Model"
        path="device.name"
        width={26}
        required={!chosen.value?.model}
        placeholder={chosen.value?.model}
        bind:value={draft.model}
      />
      <NumberField label="Devices in the box" path="deviceCount" bind:value={draft.deviceCount} />
    </div>
    <div class="fields">
      <TextField label="Customer" path="customer" width={26} bind:value={draft.customer} />
      <TextField label="Order" path="order" width={26} bind:value={draft.order} />
      <TextField label="Operator" path="operator" bind:value={draft.operator} />
    </div>
    <h2>How each device is measured</h2>
    <div class="fields">
      <SelectField
        label="Plan"
        width={53}
        options={(sources.value ?? []).map(({ key, text }) => [key, text] as const)}
        bind:value={() => source?.key ?? '', (key) => (draft.source = key)}
      />
      <BenchSelect width={26} />
    </div>
    {#if base}
      <PlanLines plan={base} />
      {#if base.limits.length === 0}
        <div class="fields">
          {#each criteria as { key, label } (key)}
            <NumberField
              label="{label} at {isFloor({ key }) ? 'least' : 'most'}, dBm"
              path="limits[{typedLimits.findIndex((limit) => key in limit)}]"
              placeholder="none"
              bind:value={draft.bounds[key]}
            />
          {/each}
          <p class="muted small">This plan has no limits. For limits by band, save a plan on the Campaigns screen.</p>
        </div>
      {/if}
    {/if}
    <label class="row">
      <input type="checkbox" bind:checked={() => stopAtVerdict, (isOn) => (draft.stopAtVerdict = isOn)} />
      Screening: end each step as soon as its verdict is sure
    </label>
    {#each faults.unplaced as text (text)}<Notice tone="bad">{text}</Notice>{/each}
    <div class="row">
      <button class="primary" disabled={!base || chosen.isPending}>Make the lot</button>
      <span class="muted small">Nothing is measured until you scan a serial.</span>
    </div>
  </form>
  <ScrollPanel label="For each device">
    <h2>For each device</h2>
    {#if forecast.value}
      {#each forecast.value.problems as problem (problem)}<Notice tone="bad">{problem}</Notice>{:else}<p>
          {preflightSummary(forecast.value)}
        </p>{/each}
      {#each forecast.value.warnings as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
      {#if base?.limits.length === 0 && typedLimits.length === 0}
        <Notice tone="warn">Without a limit, no device gets a margin or a verdict.</Notice>
      {/if}
    {/if}
  </ScrollPanel>
</div>
