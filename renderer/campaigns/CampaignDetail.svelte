<script lang="ts">
  import { benchTimeTables } from '../../shared/campaign/bench-time';
  import type { Result } from '../../shared/campaign/campaign';
  import { missingResultNotes, reportedFigures } from '../../shared/present/campaign-notes';
  import { headlineOf } from '../../shared/present/figures';
  import { formatDate } from '../../shared/base/format';
  import { issuersText } from '../../shared/present/reanalysis';
  import {
    budgetTable,
    crossTables,
    limitTables,
    namedResults,
    resultsTable,
  } from '../../shared/present/result-tables';
  import Badge from '../components/basic/Badge.svelte';
  import DataTable from '../components/results/DataTable.svelte';
  import EventLog from '../components/results/EventLog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import RfButton from '../components/shell/RfButton.svelte';
  import RunControls from '../components/shell/RunControls.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import { verdictBasisOf } from '../../shared/present/verdict-words';
  import VerdictBadge from '../components/results/VerdictBadge.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { resume } from './campaign-actions';
  import { view } from './campaign-view.svelte';
  import CampaignActions from './CampaignActions.svelte';
  import EarlierIssues from './EarlierIssues.svelte';
  import ResultDetail from './ResultDetail.svelte';

  const { id }: { id: string } = $props();
  let changes = $state(0);
  const answer = new Answer(() => (void [app.storeVersion, changes], call('getCampaign', { id })));
  const campaign = $derived(answer.value);
  const isLive = $derived(app.isRunning && app.live?.campaignId === id);

  let openedId = $state<number | null>(null);
  let replaced = $state.raw<Result | null>(null);
  const opened = $derived(
    campaign &&
      [...campaign.results, ...campaign.earlierResults].find(({ measurementId }) => measurementId === openedId),
  );

  async function measure(again: number[]) {
    if (campaign && (await resume(campaign, again))) app.show('Measure');
  }
</script>

{#if replaced && campaign}
  <ResultDetail result={replaced} deviceName={campaign.plan.device.name} isReplaced onback={() => (replaced = null)} />
{:else if opened && campaign}
  <ResultDetail result={opened} deviceName={campaign.plan.device.name} onback={() => (openedId = null)} />
{:else}
  <header class="row">
    <button onclick={() => (view.showing = 'history')}>‹ History</button>
    <h1 class="clipped">{campaign ? `${campaign.plan.device.name} ${campaign.plan.device.serial}` : 'Campaign'}</h1>
    {#if campaign}
      <Badge
        tone={campaign.status === 'complete' || campaign.status === 'running' ? 'plain' : 'bad'}
        text={campaign.status}
      />
      {#if campaign.verdict}<VerdictBadge verdict={campaign.verdict} basis={verdictBasisOf(campaign.results)} />{/if}
      {#if campaign.simulated}<Badge text="Simulated" />{/if}
    {/if}
    <span class="fill"></span>
    {#if isLive}
      <RunControls />
    {:else if campaign?.status === 'interrupted'}
      <RfButton isMain disabled={app.isRunning} onclick={() => measure([])}>Resume</RfButton>
    {/if}
  </header>
  {#if answer.error ?? campaign?.error}<Notice tone="bad">{answer.error ?? campaign?.error?.message}</Notice>{/if}
  {#if campaign}
    {@const { plan, bench, createdAt, results, earlierResults } = campaign}
    {@const issuers = issuersText(results)}
    <CampaignActions {campaign} onchange={() => changes++} />
    <ScrollPanel label="Results" fills>
      <p class="muted">
        {[
          formatDate(createdAt),
          plan.device.firmware && `firmware ${plan.device.firmware}`,
          ...reportedFigures(campaign).map((figure) => figure.join(' ')),
          plan.operator,
          bench.name,
          id,
          issuers && `figures issued by ${issuers}`,
          plan.device.notes,
        ]
          .filter(Boolean)
          .join(' · ')}
      </p>
      <DataTable table={resultsTable(campaign)} current={isLive ? app.live?.stepIndex : undefined}>
        {#snippet action(row)}
          {@const result = results.find(({ stepIndex }) => stepIndex === row)}
          {#if result}
            <button class="small" aria-label="Open step {row + 1}" onclick={() => (openedId = result.measurementId)}>
              Open
            </button>
            <RfButton
              class="small"
              aria-label="Measure step {row + 1} again"
              title="Measure again; this result is kept"
              disabled={app.isRunning && !isLive}
              onclick={() => measure([row])}
            >
              Again
            </RfButton>
          {/if}
        {/snippet}
      </DataTable>
      {#each missingResultNotes(results) as note (note)}<Notice tone="warn">{note}</Notice>{/each}
      {#each limitTables(results) as table (table.title)}<DataTable {table} />{/each}
      {#if earlierResults.length > 0}
        <h2>Earlier results of steps that were measured again</h2>
        {#each earlierResults as result (result.measurementId)}
          <button class="link" onclick={() => (openedId = result.measurementId)}>
            Step {result.stepIndex + 1}, {formatDate(result.startedAt)}: {headlineOf(result)}
          </button>
        {/each}
      {/if}
      <EarlierIssues {campaign} onopen={(result) => (replaced = result)} />
      {#each [budgetTable(namedResults(results)), ...crossTables(results), ...benchTimeTables(campaign)] as table (table.title)}
        <details><summary>{table.title}</summary><DataTable {table} /></details>
      {/each}
      <details><summary>Event log</summary><EventLog log={campaign.log} /></details>
    </ScrollPanel>
  {/if}
{/if}
