<script lang="ts">
  import InterruptedNotice from '../components/shell/InterruptedNotice.svelte';
  import { isMeasuringEdge } from '../../shared/api/live';
  import { stepLabel } from '../../shared/campaign/steps';
  import { intervalPlot, readingsPlot } from '../../shared/present/plots/live-plots';
  import { verdictBasisOf } from '../../shared/present/verdict-words';
  import { goToNextDevice, resume } from '../campaigns/campaign-actions';
  import { openCampaign } from '../campaigns/campaign-view.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import RfButton from '../components/shell/RfButton.svelte';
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
  const campaignId = $derived(live?.campaignId);
  const stored = new Answer(() => (void app.runVersion, campaignId ? call('getCampaign', { id: campaignId }) : null));
  const campaign = $derived(stored.value?.id === campaignId ? stored.value : null);
  const ended = $derived(live?.outcome && campaign?.status === live.outcome.status ? campaign : null);
  /** This screen's own form gives no serial or limits, and always puts the cable first. */
  const wasPlanned = $derived(
    ended && (!ended.plan.cableFirst || ended.plan.device.serial !== '' || ended.plan.limits.length > 0),
  );
  const canResume = $derived(ended?.status === 'interrupted');
  /** What a half-measured curve lacks is no fault of its levels, so it gets no advice on them. */
  const analysis = $derived(
    live?.result && live.outcome && ['open', 'skipped'].includes(live.result.status)
      ? { ...live.result, problem: null, warnings: [] }
      : live?.result,
  );

  /** With no submit button, Enter in a field starts nothing: a barcode scanner ends its text with one. */
  const start = () => document.forms.namedItem('measure-form')?.requestSubmit();
</script>

<div class="screen" data-sampled-at={live?.sampledAtMs}>
  <header class="row">
    <h1 class="clipped">
      {live
        ? [live.deviceName, campaign?.plan.device.serial, stepLabel(live.step)].filter(Boolean).join(' · ')
        : 'Measure'}
    </h1>
    {#if live ? live.simulated : app.bench?.bench.simulated}<Badge text="Virtual bench" />{/if}
    {#if live?.result?.verdict}<VerdictBadge verdict={live.result.verdict} basis={verdictBasisOf([live.result])} />{/if}
    <span class="fill"></span>
    {#if live}<button onclick={() => openCampaign(live.campaignId)}>All results</button>{/if}
    {#if app.isRunning}
      <RunControls />
    {:else}
      <RfButton isMain={!stored.isPending && !wasPlanned && !canResume} onclick={start}>Start</RfButton>
      {#if ended && wasPlanned}<button class:primary={!canResume} onclick={() => goToNextDevice(ended)}>
          Next device
        </button>{/if}
      {#if ended && canResume}<RfButton isMain onclick={() => resume(ended)}>Resume</RfButton>{/if}
    {/if}
  </header>
  {#if ended?.verdict && ended.steps.length > 1}
    <div class="row">
      <h2>Campaign</h2>
      <VerdictBadge verdict={ended.verdict} basis={verdictBasisOf(ended.results)} />
    </div>
  {/if}
  {#if !live}<InterruptedNotice />{/if}
  {#if !app.isRunning || live?.stepCount === 1}<MeasureForm />{/if}
  {#if live?.outcome?.error && (live.outcome.status === 'interrupted' || !live.result?.subframes)}
    <Notice tone="bad">{live.outcome.error.message}</Notice>
  {/if}
  {#if analysis && live?.result && live.result.subframes > 0}
    {#key live.result.measurementId}
      <AnalysisView {analysis} isOpen={app.isRunning && live.result.status === 'open'} />
    {/key}
    <div class="with-side strip">
      <section class="panel traces" aria-label="Against time">
        <Chart bare plot={readingsPlot(live.result, live.trace)} />
        {#if isMeasuringEdge(live)}
          <p class="fill muted">
            The stirrers now stand still at a few positions while the receiver's <Term term="Edge" text="edge" /> is measured,
            so the throughput jumps between none and all.
          </p>
        {:else if live.intervals.length > 0}<Chart bare plot={intervalPlot(live.intervals, live.result)} />{/if}
      </section>
      <StirrerPanel {live} />
    </div>
  {:else}
    <div class="panel fill empty">
      {#if app.isRunning}
        <h2>The chart starts with the first batch</h2>
      {:else if live}
        <h2>Step {live.stepIndex + 1} has no readings</h2>
        <p>All results lists each step, with the event log.</p>
      {:else}
        <h2>Press Start or F9 to measure</h2>
        <p>
          Stirbench lowers the level while the stirrers turn, draws the throughput curve, and reads <Term term="TIS" /> where
          it crosses <Term term="PoD(1)" />. For <Term term="TRP" />, it averages the power that the device sends. The
          virtual bench needs no instruments.
        </p>
      {/if}
    </div>
  {/if}
  {#if live}<RunFooter {live} {ended} />{/if}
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
