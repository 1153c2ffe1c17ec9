<script lang="ts">
  import { formatCount, formatDbm } from '../../shared/base/format';
  import type { ControlChart } from '../../shared/campaign/lot';
  import { controlPlot } from '../../shared/present/plots/lot-plots';
  import Notice from '../components/basic/Notice.svelte';
  import Chart from '../components/charts/Chart.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { lotView } from './lot-view.svelte';
  import ReferenceSerials from './ReferenceSerials.svelte';

  let changes = $state(0);
  const serials = new Answer(() => (void changes, call('listReferences')));
  const answer = new Answer(() => (void [app.runVersion, changes], call('getControlCharts')));
  const charts = $derived(answer.value ?? []);
  const hasMoved = ({ points }: ControlChart) => points.at(-1)?.isOutside === true;
  const titleOf = (each: ControlChart) =>
    `${each.serial} · ${each.name} · ${each.benchName}${each.simulated ? ' · simulated' : ''}${hasMoved(each) ? ' · past its limits' : ''}`;
  let index = $derived(Math.max(0, charts.findIndex(hasMoved)));
  const chart = $derived(charts[index]);
</script>

<header class="row">
  <button onclick={() => (lotView.showing = lotView.name ? 'lot' : 'list')}>‹ {lotView.name ? 'Lot' : 'Lots'}</button>
  <h1>Reference device</h1>
</header>
<ReferenceSerials serials={serials.value ?? []} onchange={() => changes++} />
{#if answer.error}
  <Notice tone="bad">{answer.error}</Notice>
{:else if chart}
  <section class="panel fields" aria-label="Choice of chart">
    <SelectField
      label="Figure"
      width={70}
      options={charts.map((each, at) => [at, titleOf(each)] as const)}
      bind:value={index}
    />
    <p class="muted">
      {formatCount(chart.points.length, 'result')} ·
      {chart.limits
        ? `limits ${formatDbm(chart.limits.lowDbm)} to ${formatDbm(chart.limits.highDbm)}`
        : 'the first three will fix the limits'}
    </p>
  </section>
  {#if hasMoved(chart)}
    <Notice tone="warn">
      The latest result is past its limits. Check the bench and its calibration before the next lot.
    </Notice>
  {/if}
  <section class="panel stack fill" aria-label="Control chart">
    {#key index}<Chart plot={controlPlot(chart)} />{/key}
  </section>
{:else if answer.value}
  <div class="panel fill empty">
    <h2>No results of a reference device</h2>
    <p>
      Mark the serial of a device that the lab keeps. Measure it now and then, in a lot or on its own, and its results
      show here whether the bench has moved.
    </p>
  </div>
{/if}
