<script lang="ts">
  import type { Figure } from '../../shared/base/figure';
  import { formatPercent } from '../../shared/base/format';
  import { linkText, type Link } from '../../shared/model/link';
  import { summariseModel } from '../../shared/model/summary';
  import { gainFigures } from '../../shared/present/figures';
  import { lossPlots, receiversPlot } from '../../shared/present/plots/loss-plots';
  import { modelledLossFigures } from '../../shared/present/receiver-figures';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';
  import { formReceiver, model } from './model-state.svelte';
  import Badge from '../components/basic/Badge.svelte';
  import Chart from '../components/charts/Chart.svelte';
  import FigureTable from '../components/results/FigureTable.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import PodTable from '../components/results/PodTable.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';

  /** A set-up takes a worker about a second, so one that is only half typed is not sent. */
  const TYPING_MS = 250;
  let asked = 0;

  const answer = new Answer(async () => {
    const turn = ++asked;
    const { setUp, link } = formReceiver();
    await new Promise((resolve) => setTimeout(resolve, TYPING_MS));
    if (turn !== asked) return null;
    const [receiver, losses] = await Promise.all([call('modelReceiver', setUp), call('modelSelectivityLosses', setUp)]);
    return { link: { ...link, receiver }, plots: [receiversPlot({ ...link, receiver }), ...lossPlots(losses, setUp)] };
  });

  function figuresOf(link: Link): Figure[] {
    const summary = summariseModel(link, model.gainPercent / 100);
    return [
      ['Set-up', linkText(link)],
      ['PoD(1)', formatPercent(summary.podAtTis)],
      gainFigures(summary.diversityGain, summary.gainPod, null)[0]!,
      ...modelledLossFigures(summary),
    ];
  }
</script>

{#if answer.isPending}
  <div class="panel fill empty" aria-busy="true"><p>Working out the model…</p></div>
{:else if answer.error}
  <Notice tone="bad">{answer.error}</Notice>
{:else if answer.value}
  {@const { link, plots } = answer.value}
  <div class="with-side fill">
    <div class="charts">
      {#each plots as plot (plot.title)}
        <section class="panel stack" aria-label={plot.title}><Chart {plot} /></section>
      {/each}
    </div>
    <ScrollPanel label="Real receiver">
      <div class="row">
        <h2 class="fill">Real receiver</h2>
        <Badge text="Modelled" />
      </div>
      <FigureTable figures={figuresOf(link)} />
      <PodTable {link} gainPod={model.gainPercent / 100} />
      <p class="muted small">
        Nothing here is measured. The receiver decodes when the mean information over the band is enough, and works 2 dB
        above the information bound. In each chart of the loss one setting changes, and the diamond marks this set-up.
      </p>
    </ScrollPanel>
  </div>
{/if}

<style>
  .with-side {
    min-height: 480px;
  }
  .charts {
    display: grid;
    grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
</style>
