<script lang="ts">
  import { parsePlan } from '../../shared/campaign/plan';
  import { preflightSummary, type Preflight } from '../../shared/campaign/preflight';
  import BenchSelect from '../components/forms/BenchSelect.svelte';
  import FigureTable from '../components/results/FigureTable.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { view } from './campaign-view.svelte';
  import PlanForm from './PlanForm.svelte';
  import PlanLibrary from './PlanLibrary.svelte';

  const request = () => ({ plan: parsePlan($state.snapshot(view.plan)), benchId: app.bench?.id });
  const forecast = new Answer(() => (view.plan.device.name ? call('checkCampaign', request()) : null));
  /** The last check of the instruments, until the plan or the bench changes. */
  let checked = $derived<Preflight | null | undefined>((void forecast.value, null));
  let isChecking = $state(false);
  const preflight = $derived(checked ?? forecast.value);

  async function check() {
    isChecking = true;
    checked = await app.attempt(() => call('checkCampaign', { ...request(), connect: true }));
    isChecking = false;
    return checked?.problems.length === 0;
  }

  async function start() {
    if ((await check()) && (await app.attempt(() => call('startCampaign', request())))) app.show('Measure');
  }
</script>

<header class="row">
  <button onclick={() => (view.showing = 'history')}>‹ History</button>
  <h1 class="fill">New campaign</h1>
  <button class="primary" disabled={app.isRunning || isChecking} onclick={start}>Start the campaign</button>
</header>
<div class="with-side fill">
  <ScrollPanel label="Plan"><PlanForm /></ScrollPanel>
  <div class="stack">
    <section class="panel stack" aria-label="Before the start">
      <h2>Before the start</h2>
      <div class="fields"><BenchSelect width={24} /><button disabled={isChecking} onclick={check}>Check</button></div>
      {#if forecast.error}
        <Notice tone="bad">{forecast.error}</Notice>
      {:else if preflight}
        {#each preflight.problems as problem (problem)}<Notice tone="bad">{problem}</Notice>{:else}<p>
            {preflightSummary(preflight)}
          </p>{/each}
        {#each preflight.warnings.slice(0, 4) as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
        {#if checked?.problems.length === 0}<div class="small">
            <FigureTable caption="Every instrument answers" figures={Object.entries(checked.identities)} />
          </div>{/if}
      {:else}
        <p class="muted">Name the device's model to see the steps and the time.</p>
      {/if}
      {#if app.isRunning}<p class="muted">A run is in progress. This one can start when it has ended.</p>{/if}
    </section>
    <ScrollPanel label="Plans" fills><PlanLibrary /></ScrollPanel>
  </div>
</div>
