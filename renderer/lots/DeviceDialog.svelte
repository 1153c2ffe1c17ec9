<script lang="ts">
  import { formatDate, formatSignedDb } from '../../shared/base/format';
  import type { LotDevice, LotView } from '../../shared/campaign/lot';
  import { openCampaign } from '../campaigns/campaign-view.svelte';
  import Badge from '../components/basic/Badge.svelte';
  import Dialog from '../components/basic/Dialog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import VerdictBadge from '../components/results/VerdictBadge.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import CorrectSerialDialog from './CorrectSerialDialog.svelte';
  import { attemptsOf, basisOf } from './lot-rows';

  type Props = { lot: LotView; device: LotDevice; onchange: () => void; onclose: () => void };
  const { lot, device, onchange, onclose }: Props = $props();
  let correctedId = $state<string | null>(null);
  const attempts = $derived(attemptsOf(device));
  const corrections = $derived(
    lot.corrections.filter(({ campaignId }) => attempts.some((each) => each.campaignId === campaignId)),
  );

  const setReference = (isReference: boolean) =>
    app.attempt(() => call('setReference', { serial: device.serial, isReference })).then(onchange);

  function corrected() {
    onchange();
    onclose();
  }
</script>

<Dialog title={device.serial || 'No serial'} {onclose}>
  <p class="muted">
    {[device.imei && `IMEI ${device.imei}`, basisOf(attempts)].filter(Boolean).join(' · ')}
    {#if device.simulated}<Badge text="Simulated" />{/if}
  </p>
  {#each device.flags as flag, index (index)}<Notice tone="warn">{flag}</Notice>{/each}
  <table>
    <tbody>
      {#each attempts as attempt, index (index)}
        <tr aria-current={attempts.length > 1 && attempt === device}>
          <td>
            <button class="link" onclick={() => openCampaign(attempt.campaignId)}>
              Attempt {index + 1}, {formatDate(attempt.at)}
            </button>
          </td>
          <td>
            {#if attempt.verdict}<VerdictBadge verdict={attempt.verdict} />{:else}{attempt.status}{/if}
          </td>
          <td class="number">{formatSignedDb(attempt.worstMarginDb)}</td>
          <td><button class="small" onclick={() => (correctedId = attempt.campaignId)}>Correct serial…</button></td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#each corrections as { at, from, to, reason }, index (index)}
    <p class="small">{formatDate(at)}: corrected from {from || 'no serial'} to {to}{reason ? ` (${reason})` : ''}</p>
  {/each}
  <div class="row">
    <label class="row fill">
      <input type="checkbox" disabled={!device.serial} bind:checked={() => device.isReference, setReference} />
      The lab's reference device
    </label>
    <button onclick={onclose}>Close</button>
  </div>
</Dialog>
{#if correctedId}
  <CorrectSerialDialog
    id={correctedId}
    from={device.serial}
    lot={lot.name}
    ondone={corrected}
    onclose={() => (correctedId = null)}
  />
{/if}
