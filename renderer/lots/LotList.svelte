<script lang="ts">
  import { formatDate } from '../../shared/base/format';
  import { CAMPAIGN_VERDICTS } from '../../shared/campaign/campaign';
  import Badge from '../components/basic/Badge.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import FileButton from '../components/forms/FileButton.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { toSentFile } from '../lib/files';
  import { call } from '../lib/workstation';
  import { lotView, openLot } from './lot-view.svelte';

  const TEXT_HEADS = ['Date', 'Lot', 'Model', 'Customer', 'Order'];
  const COUNT_HEADS = ['Devices', 'Pass', 'Marginal', 'Fail', 'Incomplete'];
  const lots = new Answer(() => (void app.runVersion, call('listLots')));
  const importFile = (file: File) =>
    app.attempt(async () => openLot((await call('importLot', { file: await toSentFile(file) })).name));
</script>

<header class="row">
  <h1 class="fill">Lots</h1>
  <button onclick={() => (lotView.showing = 'reference')}>Reference device</button>
  <FileButton text="Import a lot…" accept=".json" onfiles={([file]) => importFile(file!)} />
  <button class="primary" onclick={() => (lotView.showing = 'new')}>New lot</button>
</header>
{#if lots.error}
  <Notice tone="bad">{lots.error}</Notice>
{:else if lots.value?.length === 0}
  <div class="panel fill empty">
    <h2>No lots yet</h2>
    <p>
      A lot is a box of devices, measured by one plan on one bench. Press New lot, then scan one serial after another.
    </p>
  </div>
{:else if lots.value}
  <ScrollPanel label="All lots" fills>
    <table>
      <thead>
        <tr>
          {#each TEXT_HEADS as head (head)}<th>{head}</th>{/each}
          {#each COUNT_HEADS as head (head)}<th class="number">{head}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each lots.value as lot (lot.name)}
          <tr>
            <td class="date">{formatDate(lot.createdAt)}</td>
            <td>
              <button class="link" onclick={() => openLot(lot.name)}>{lot.name}</button>
              {#if lot.simulated}<Badge text="Simulated" />{/if}
            </td>
            {#each [lot.deviceName, lot.customer, lot.order] as text, column (column)}<td>
                {text}
              </td>{/each}
            {#each ['devices', ...CAMPAIGN_VERDICTS] as const as key (key)}<td class="number">
                {lot.yield[key]}
              </td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </ScrollPanel>
{/if}

<style>
  .date {
    white-space: nowrap;
  }
  td:not(.date, .number) {
    min-width: 11ch;
    overflow-wrap: anywhere;
  }
</style>
