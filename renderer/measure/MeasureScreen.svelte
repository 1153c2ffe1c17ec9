<script lang="ts">
  import InterruptedNotice from '../components/shell/InterruptedNotice.svelte';
  import { isMeasuringEdge } from '../../shared/api/live';
  import { stepLabel } from '../../shared/campaign/steps';
  import { intervalPlot, readingsPlot } from '../../shared/present/plots/live-plots';
  import { verdictBasisOf, verdictBlersOf } from '../../shared/present/verdict-words';
  import { openCampaign } from '../campaigns/campaign-view.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import RunControls from '../components/shell/RunControls.svelte';
  import AnalysisView from '../components/results/AnalysisView.svelte';
  import Badge from '../components/basic/Badge.svelte';
  import Chart from '../components/charts/Chart.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import VerdictBadge from '../components/results/VerdictBadge.svelte';
  import Term from '../components/basic/Term.svelte';
  import MeasureForm from './MeasureForm.svelte';
  import RunFooter from './RunFooter.svelte';
  import StirrerPanel from './StirrerPanel.svelte';

  const live = $derived(app.live);
  const endedId = $derived(live?.outcome?.verdict && live.stepCount > 1 ? live.campaignId : null);
  const ended = new Answer(() => (endedId ? call('getCampaign', { id: endedId }) : null));

  /** With no submit button, Enter in a field starts nothing: a barcode scanner ends its text with one. */
  const start = () => document.forms.namedItem('measure-form')?.requestSubmit();
</script>

<div class="screen" data-sampled-at={live?.sampledAtMs}>
  <header class="row">
    <h1 class="clipped">{live ? `${live.deviceName} · ${stepLabel(live.step)}` : 'Measure'}</h1>
    {#if live ? live.simulated : app.bench?.bench.simulated}<Badge text="Virtual bench" />{/if}
    {#if live?.result?.verdict}<VerdictBadge verdict={live.result.verdict} blers={verdictBlersOf([live.result])} />{/if}
    <span class="fill"></span>
    {#if endedId && ended.value?.verdict}
      <span class="muted">Campaign</span>
      <VerdictBadge verdict={ended.value.verdict} basis={verdictBasisOf(ended.value.results)} />
    {/if}
    {#if live}<button onclick={() => openCampaign(live.campaignId)}>All results</button>{/if}
    {#if app.isRunning}
      <RunControls />
    {:else}
      <button class="primary" onclick={start}>Start</button>
    {/if}
  </header>
  {#if !live}<InterruptedNotice />{/if}
  {#if !app.isRunning || live?.stepCount === 1}<MeasureForm />{/if}
  {#if live?.outcome?.status === 'interrupted' && live.outcome.error}
    <Notice tone="bad">{live.outcome.error.message}</Notice>
  {/if}
  {#if live?.result && live.result.subframes > 0}
    {#key live.result.measurementId}
      <AnalysisView analysis={live.result} isOpen={app.isRunning && live.result.status === 'open'} />
    {/key}
    <div class="with-side strip">
      <section class="panel traces" aria-label="Against time">
        <Chart bare plot={readingsPlot(live.result, live.trace)} />
        {#if isMeasuringEdge(live)}
          <p class="fill muted">
            TIS is found. The stirrers now stand still at a few positions while the receiver's <Term
              term="Edge"
              text="edge"
            /> is measured, so the throughput jumps between none and all.
          </p>
        {:else if live.intervals.length > 0}<Chart bare plot={intervalPlot(live.intervals, live.result)} />{/if}
      </section>
      <StirrerPanel {live} />
    </div>
  {:else}
    <div class="panel fill empty">
      {#if app.isRunning}
        <h2>The chart starts with the first batch</h2>
      {:else}
        <h2>Press Start to measure</h2>
        <p>
          Stirbench lowers the level while the stirrers turn, draws the throughput curve, and reads <Term term="TIS" /> where
          it crosses <Term term="PoD(1)" />. For <Term term="TRP" />, it averages the power that the device sends. The
          virtual bench needs no instruments.
        </p>
      {/if}
    </div>
  {/if}
  {#if live}<RunFooter {live} />{/if}
</div>

<style>
  .traces {
    display: flex;
    gap: 16px;
  }
  .strip {
    flex: none;
    height: clamp(120px, 17vh, 220px);
  }
</style>
