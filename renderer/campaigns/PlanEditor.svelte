<script lang="ts">
  import { tick } from 'svelte';
  import { faultsOf } from '../../shared/base/field-faults';
  import { parsePlan } from '../../shared/campaign/plan';
  import { preflightSummary, type Preflight } from '../../shared/campaign/preflight';
  import { withoutUnit } from '../../shared/campaign/templates';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import BenchSelect from '../components/forms/BenchSelect.svelte';
  import FigureTable from '../components/results/FigureTable.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import RfButton from '../components/shell/RfButton.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { checkedDraft, view } from './campaign-view.svelte';
  import PlanForm from './PlanForm.svelte';
  import PlanLibrary from './PlanLibrary.svelte';
  import PlanLimits from './PlanLimits.svelte';

  /** A blank model is no fault until the start. */
  let needsModel = $state(false);
  const wholePlan = () => parsePlan($state.snapshot(view.plan));
  const refusal = $derived(
    faultsOf(needsModel ? wholePlan : checkedDraft).map((fault) =>
      /^limits\[\d+\]$/.test(fault.path) ? { ...fault, message: 'give a level, or remove this limit' } : fault,
    ),
  );
  const faults = new FormFaults(() => refusal);
  const draft = $derived(faultsOf(checkedDraft).length > 0 ? null : checkedDraft());
  const forecast = new Answer(() => draft && call('checkCampaign', { plan: draft, benchId: app.bench?.id }));
  /** The last check of the instruments, until the plan or the bench changes. */
  let checked = $derived<Preflight | null | undefined>((void forecast.value, null));
  let isChecking = $state(false);
  const preflight = $derived(checked ?? forecast.value);

  /** Goes to the first field at fault, if there is one. */
  async function isFit(withModel = false) {
    needsModel = withModel;
    await tick();
    document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    return refusal.length === 0;
  }

  async function check() {
    if (!(await isFit())) return false;
    isChecking = true;
    checked = await app.attempt(() => call('checkCampaign', { plan: draft, benchId: app.bench?.id, connect: true }));
    isChecking = false;
    return checked?.problems.length === 0;
  }

  async function start() {
    if (!(await isFit(true)) || !(await check())) return;
    if (!(await app.attempt(() => call('startCampaign', { plan: wholePlan(), benchId: app.bench?.id })))) return;
    view.plan = withoutUnit(view.plan);
    app.show('Measure');
  }
</script>

<header class="row">
  <button onclick={() => (view.showing = 'history')}>‹ History</button>
  <h1 class="fill">New campaign</h1>
  <RfButton isMain disabled={app.isRunning || isChecking} onclick={start}>Start the campaign</RfButton>
</header>
<div class="with-side fill">
  <ScrollPanel label="Plan"><PlanForm /></ScrollPanel>
  <div class="stack">
    <div class="stack before">
      <ScrollPanel label="Before the start">
        <h2>Before the start</h2>
        <div class="fields"><BenchSelect width={24} /><button disabled={isChecking} onclick={check}>Check</button></div>
        {#if refusal.length > 0}
          {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
          {#if faults.areAtFields}<Notice tone="bad">Correct what is marked in the plan.</Notice>{/if}
        {:else if forecast.error}
          <Notice tone="bad">{forecast.error}</Notice>
        {:else if preflight}
          {#each preflight.problems as problem (problem)}<Notice tone="bad">{problem}</Notice>{:else}<p>
              {preflightSummary(preflight)}
            </p>{/each}
          {#each preflight.warnings as warning (warning)}<Notice tone="warn">
              <span class="small">{warning}</span>
            </Notice>{/each}
          {#if draft && draft.limits.length > 0}<PlanLimits plan={draft} />{/if}
          {#if checked?.problems.length === 0}<div class="small">
              <FigureTable caption="Every instrument answers" figures={Object.entries(checked.identities)} />
            </div>{/if}
        {/if}
        {#if app.isRunning}<p class="muted">A run is in progress. This one can start when it has ended.</p>{/if}
      </ScrollPanel>
    </div>
    <ScrollPanel label="Plans" fills><PlanLibrary {isFit} /></ScrollPanel>
  </div>
</div>

<style>
  .before {
    max-height: 68%;
  }
</style>
