<script lang="ts">
  import { untrack } from 'svelte';
  import { formatDate } from '../../shared/base/format';
  import { CAMPAIGN_VERDICTS } from '../../shared/campaign/campaign';
  import type { CampaignSummary, HistoryFilter } from '../../shared/campaign/history';
  import { basisText, verdictBasisOf } from '../../shared/present/verdict-words';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { toSentFile } from '../lib/files';
  import { call } from '../lib/workstation';
  import { openCampaign, view } from './campaign-view.svelte';
  import AddToLotDialog from '../lots/AddToLotDialog.svelte';
  import Badge from '../components/basic/Badge.svelte';
  import FileButton from '../components/forms/FileButton.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import VerdictBadge from '../components/results/VerdictBadge.svelte';

  const filter = $state<HistoryFilter & { limit: number }>({ deleted: false, limit: 100 });
  const found = new Answer(
    () => (
      void app.storeVersion,
      call('listCampaigns', { ...filter, from: filter.from || undefined, to: filter.to || undefined })
    ),
  );

  /** Reading every result of a longer campaign would hold a run up, so its margin waits until it is opened. */
  const MOST_STEPS_READ = 200;
  const basisOf = async ({ id, stepCount }: CampaignSummary) =>
    stepCount > MOST_STEPS_READ
      ? basisText(await call('getVerdictBlers', { id }))
      : verdictBasisOf((await call('getCampaign', { id })).results);

  /** Asked for one at a time after the list is shown, since each reads stored figures and a run must not wait for all. */
  const basisById = $state<Record<string, string>>({});
  $effect(() => {
    const judged = (found.value ?? []).filter(({ verdict }) => verdict);
    let isCurrent = true;
    void (async () => {
      for (const summary of judged) {
        const { id } = summary;
        if (untrack(() => basisById[id] && id !== app.live?.campaignId)) continue;
        // Opening a campaign that cannot be read reports the cause.
        const basis = await basisOf(summary).catch(() => '');
        if (!isCurrent) return;
        basisById[id] = basis;
      }
    })();
    return () => (isCurrent = false);
  });

  let isAddingToLot = $state(false);
  let ticked = $state<Record<string, boolean>>({});
  /** Oldest first, and only those in sight. */
  const tickedIds = $derived(
    filter.deleted ? [] : (found.value ?? []).flatMap(({ id }) => (ticked[id] ? id : [])).reverse(),
  );
  const tickAll = (isOn: boolean) => (ticked = Object.fromEntries((found.value ?? []).map(({ id }) => [id, isOn])));

  const importFile = (file: File) =>
    app.attempt(async () => openCampaign((await call('importCampaign', { file: await toSentFile(file) })).id));
  const backUp = () =>
    app.attempt(
      async () => (app.toast = { tone: 'good', message: `The database was copied to ${(await call('backUp')).path}` }),
    );

  async function restore(id: string) {
    await app.attempt(() => call('setCampaignDeleted', { id, isDeleted: false }));
    filter.deleted = false;
  }
</script>

<header class="row">
  <h1 class="fill">Campaigns</h1>
  <button disabled={tickedIds.length === 0} onclick={() => (isAddingToLot = true)}>Put the ticked into a lot…</button>
  <button onclick={backUp}>Back up the database</button>
  <FileButton text="Import a campaign…" accept=".json" onfiles={([file]) => importFile(file!)} />
  <button class="primary" onclick={() => (view.showing = 'plan')}>New campaign</button>
</header>
<section class="panel fields" aria-label="Search">
  <TextField label="Device" bind:value={filter.device} />
  <TextField label="Serial" width={12} bind:value={filter.serial} />
  <TextField label="Operator" width={12} bind:value={filter.operator} />
  <NumberField label="Band" width={5} bind:value={filter.band} />
  <TextField label="From" type="date" bind:value={filter.from} />
  <TextField label="To" type="date" bind:value={filter.to} />
  <SelectField
    label="Verdict"
    options={[[undefined, 'any'], ...CAMPAIGN_VERDICTS.map((verdict) => [verdict, verdict] as const)]}
    bind:value={filter.verdict}
  />
  <SelectField
    label="Show"
    options={[
      [false, 'kept'],
      [true, 'deleted'],
    ]}
    bind:value={filter.deleted}
  />
</section>
{#if found.error}
  <Notice tone="bad">{found.error}</Notice>
{:else if found.value?.length === 0}
  <div class="panel fill empty">
    <h2>No campaigns found</h2>
    <p>Press New campaign to measure a device over several bands, bandwidths and antenna modes, or widen the search.</p>
  </div>
{:else if found.value}
  <ScrollPanel label="History" fills>
    <table>
      <thead>
        <tr>
          <th>
            <label>
              <input
                type="checkbox"
                disabled={filter.deleted}
                bind:checked={() => tickedIds.length === found.value?.length, tickAll}
              /><span class="unseen">Tick all</span>
            </label>
          </th>
          {#each ['Date', 'Device', 'Serial', 'Firmware', 'Operator', 'Bands', 'Steps', 'Status', 'Verdict'] as head (head)}<th>
              {head}
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each found.value as { id, createdAt, device, operator, bands, stepCount, status, verdict, simulated } (id)}
          <tr>
            <td>
              <input
                type="checkbox"
                aria-label="Tick the campaign of {formatDate(createdAt)}, {device.serial}"
                disabled={filter.deleted}
                bind:checked={ticked[id]}
              />
            </td>
            <td class="date">{formatDate(createdAt)}</td>
            <td>
              {#if filter.deleted}{device.name}{:else}<button class="link" onclick={() => openCampaign(id)}>
                  {device.name}
                </button>{/if}
            </td>
            <td class="serial">{device.serial}</td>
            {#each [device.firmware, operator, bands.join(', '), stepCount] as text, column (column)}<td>
                {text}
              </td>{/each}
            <td>
              {status}
              {#if simulated}<Badge text="Simulated" />{/if}
            </td>
            <td>
              {#if verdict}<VerdictBadge {verdict} basis={basisById[id]} />{/if}
              {#if filter.deleted}<button class="small" onclick={() => restore(id)}>Restore</button>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if found.value.length === filter.limit}<button onclick={() => (filter.limit *= 4)}>Show older ones</button>{/if}
  </ScrollPanel>
{/if}
{#if isAddingToLot}<AddToLotDialog ids={tickedIds} onclose={() => (isAddingToLot = false)} />{/if}

<style>
  .date {
    white-space: nowrap;
  }
  .serial {
    overflow-wrap: anywhere;
  }
</style>
