<script lang="ts">
  import type { Result } from '../../shared/campaign';
  import { provenanceFigures } from '../../shared/figures';
  import { formatNumber } from '../../shared/format';
  import { stepLabel } from '../../shared/steps';
  import AnalysisView from '../components/AnalysisView.svelte';
  import Badge from '../components/Badge.svelte';
  import DataTable from '../components/DataTable.svelte';
  import FigureTable from '../components/FigureTable.svelte';
  import ScrollPanel from '../components/ScrollPanel.svelte';
  import Toggle from '../components/Toggle.svelte';
  import VerdictBadge from '../components/VerdictBadge.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';

  const { result, deviceName, onback }: { result: Result; deviceName: string; onback: () => void } = $props();
  let showsCounts = $state(false);
  const batches = new Answer(() => (showsCounts ? call('getBatches', { measurementId: result.measurementId }) : null));
  const rows = $derived(
    (batches.value ?? []).map(({ levelDbm, position, subframes, ack, nack, dtx }, index) =>
      [index + 1, formatNumber(levelDbm, 2), position === null ? '' : position + 1, subframes, ack, nack, dtx].map(
        String,
      ),
    ),
  );
</script>

<header class="row">
  <button onclick={onback}>‹ Campaign</button>
  <h1 class="clipped">{deviceName} · {stepLabel(result)}</h1>
  {#if result.verdict}<VerdictBadge verdict={result.verdict} />{/if}
  {#if result.status !== 'complete'}<Badge
      tone="bad"
      text={result.status === 'open' ? 'Unfinished' : result.status}
    />{/if}
  {#if result.isSuperseded}<Badge tone="plain" text="Earlier result" />{/if}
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
      <DataTable
        table={{
          title: batches.error ?? 'Raw counts',
          head: ['Batch', 'Power, dBm', 'Position', 'Subframes', 'ACK', 'NACK', 'DTX'],
          rows,
          wordColumns: 1,
        }}
      />
    </ScrollPanel>
    <ScrollPanel label="Set-up">
      <FigureTable caption="Settings, calibration and instruments" figures={provenanceFigures(result)} />
    </ScrollPanel>
  </div>
{:else}
  <AnalysisView analysis={result} />
{/if}
