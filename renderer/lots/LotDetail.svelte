<script lang="ts">
  import { formatCount } from '../../shared/base/format';
  import type { LotView } from '../../shared/campaign/lot';
  import Badge from '../components/basic/Badge.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import ReportButton from '../components/results/ReportButton.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { offer } from '../lib/files';
  import { call } from '../lib/workstation';
  import DeviceDialog from './DeviceDialog.svelte';
  import { closeLot, lotView } from './lot-view.svelte';
  import LotDetailsDialog from './LotDetailsDialog.svelte';
  import LotSummary from './LotSummary.svelte';
  import LotTable from './LotTable.svelte';
  import NextDevice from './NextDevice.svelte';

  const { name }: { name: string } = $props();
  let changes = $state(0);
  /** A campaign of the device that is open. A serial would not do: it may be blank, or be corrected. */
  let openedId = $state<string | null>(null);
  let isEditing = $state(false);

  const readLot = async () => JSON.parse(await call('getLotText', { name })) as LotView;
  const answer = new Answer(() => (void [app.runVersion, changes], readLot()));
  const check = new Answer(() => (void [app.runVersion, changes], app.isRunning ? null : call('checkLot', { name })));
  const lot = $derived(answer.value);
  const opened = $derived(
    lot?.devices.find((device) => [device, ...device.otherAttempts].some(({ campaignId }) => campaignId === openedId)),
  );
  const doneCount = $derived(lot?.devices.filter(({ status }) => status === 'complete').length ?? 0);
  const count = $derived(lot?.deviceCount ? `${doneCount} of ${lot.deviceCount}` : formatCount(doneCount, 'device'));
</script>

<header class="row">
  <button onclick={closeLot}>‹ Lots</button>
  <h1 class="clipped" title={name}>{name}{lot ? ` · ${lot.plan.device.name}` : ''}</h1>
  {#if lot}
    <strong data-testid="lot-count">{count} done</strong>
    {#if lot.simulated}<Badge text="Simulated" />{/if}
    <span class="fill"></span>
    <button onclick={() => (isEditing = true)}>Details…</button>
    <ReportButton lot={name} disabled={lot.devices.length === 0} />
    {#each ['csv', 'xlsx'] as const as format (format)}
      <button onclick={() => offer(() => call('exportResults', { lot: name, format }))}>{format.toUpperCase()}…</button>
    {/each}
    <button onclick={() => offer(() => call('exportLot', { name }))}>Export the lot…</button>
  {/if}
</header>
{#if answer.error ?? check.error}<Notice tone="bad">{answer.error ?? check.error}</Notice>{/if}
{#if check.value?.warnings.length}
  {@const [first, ...others] = check.value.warnings}
  <Notice tone="warn">
    <div class="row">
      <span class="fill">
        {first}
        {others.length > 0 ? `${formatCount(others.length, 'other figure')} moved too.` : ''}
      </span>
      <button onclick={() => (lotView.showing = 'reference')}>Control charts</button>
    </div>
  </Notice>
{/if}
{#if lot}
  <NextDevice {lot} isStale={answer.isPending} />
  {#if lot.devices.length > 0}
    <div class="with-side fill">
      <LotTable {lot} onopen={(id) => (openedId = id)} />
      <LotSummary {lot} onopen={(id) => (openedId = id)} />
    </div>
  {:else}
    <div class="panel fill empty">
      <h2>Scan the first serial</h2>
      <p>
        Put the device in the chamber, close the door, and press F9. Campaigns that are already measured can be put into
        this lot from the Campaigns screen.
      </p>
    </div>
  {/if}
  {#if opened}<DeviceDialog {lot} device={opened} onchange={() => changes++} onclose={() => (openedId = null)} />{/if}
  {#if isEditing}<LotDetailsDialog {lot} ondone={() => changes++} onclose={() => (isEditing = false)} />{/if}
{/if}

<style>
  strong {
    white-space: nowrap;
  }
  .with-side {
    grid-template-columns: minmax(0, 1fr) clamp(330px, 24vw, 480px);
  }
</style>
