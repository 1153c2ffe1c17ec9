<script lang="ts">
  import type { Figure } from '../../shared/base/figure';
  import type { Result } from '../../shared/campaign/campaign';
  import { stepLabel } from '../../shared/campaign/steps';
  import { batchTable } from '../../shared/present/batch-table';
  import { provenanceFigures } from '../../shared/present/figures';
  import { issueText } from '../../shared/present/reanalysis';
  import { verdictBasisOf } from '../../shared/present/verdict-words';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';
  import AnalysisView from '../components/results/AnalysisView.svelte';
  import Badge from '../components/basic/Badge.svelte';
  import DataTable from '../components/results/DataTable.svelte';
  import FigureTable from '../components/results/FigureTable.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import Toggle from '../components/forms/Toggle.svelte';
  import VerdictBadge from '../components/results/VerdictBadge.svelte';

  /** `isReplaced`: the campaign was analysed again after this was issued. */
  const {
    result,
    deviceName,
    isReplaced = false,
    onback,
  }: { result: Result; deviceName: string; isReplaced?: boolean; onback: () => void } = $props();
  const issued: Figure[] = $derived(result.issued ? [['Figures issued by', issueText(result.issued)]] : []);
  let showsCounts = $state(false);
  const batches = new Answer(() => (showsCounts ? call('getBatches', { measurementId: result.measurementId }) : null));
  const table = $derived(batchTable(batches.value ?? []));
</script>

<header class="row">
  <button onclick={onback}>‹ Campaign</button>
  <h1 class="clipped">{deviceName} · {stepLabel(result)}</h1>
  {#if result.verdict}<VerdictBadge verdict={result.verdict} basis={verdictBasisOf([result])} />{/if}
  {#if result.status !== 'complete'}<Badge
      tone="bad"
      text={result.status === 'open' ? 'Unfinished' : result.status}
    />{/if}
  {#if result.isSuperseded}<Badge tone="plain" text="Earlier result" />{/if}
  {#if isReplaced}<Badge tone="plain" text="Earlier issue" />{/if}
  {#if result.simulated}<Badge text="Simulated" />{/if}
  <span class="fill"></span>
  <Toggle
    label="Show"
    options={[
      [false, 'Result'],
      [true, 'Counts and set-up'],
    ]}
    bind:value={showsCounts}
  />
</header>
{#if showsCounts}
  <div class="with-side fill">
    <ScrollPanel label="Raw counts">
      <DataTable table={{ ...table, title: batches.error ?? table.title }} />
    </ScrollPanel>
    <ScrollPanel label="Set-up">
      <FigureTable
        caption="Settings, calibration and instruments"
        figures={[...provenanceFigures(result), ...issued]}
      />
    </ScrollPanel>
  </div>
{:else}
  <AnalysisView analysis={result} />
{/if}
