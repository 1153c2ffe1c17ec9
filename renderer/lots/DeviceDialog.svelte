<script lang="ts">
  import { formatDate, formatDbm, formatPlusMinus, formatSignedDb } from '../../shared/base/format';
  import type { LotDevice, LotView } from '../../shared/campaign/lot';
  import { formatLimit } from '../../shared/present/verdict-words';
  import { openCampaign } from '../campaigns/campaign-view.svelte';
  import Badge from '../components/basic/Badge.svelte';
  import Dialog from '../components/basic/Dialog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import VerdictBadge from '../components/results/VerdictBadge.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import CorrectSerialDialog from './CorrectSerialDialog.svelte';
  import FormDialog from './FormDialog.svelte';
  import { attemptsOf, basisOf, serialText } from './lot-rows';

  type Props = { lot: LotView; device: LotDevice; onchange: () => void; onclose: () => void };
  const { lot, device, onchange, onclose }: Props = $props();
  let correctedId = $state<string | null>(null);
  let isTakingOut = $state(false);
  const attempts = $derived(attemptsOf(device));
  const ids = $derived(attempts.map(({ campaignId }) => campaignId));
  const corrections = $derived(lot.corrections.filter(({ campaignId }) => ids.includes(campaignId)));

  const setReference = (isReference: boolean) =>
    app.attempt(() => call('setReference', { serial: device.serial, isReference })).then(onchange);

  function finish() {
    onchange();
    onclose();
  }
</script>

<Dialog title={serialText(device)} {onclose}>
  <p class="muted">
    {[device.imei && `IMEI ${device.imei}`, basisOf(attempts)].filter(Boolean).join(' · ')}
    {#if device.simulated}<Badge text="Simulated" />{/if}
  </p>
  {#if device.flags.length > 0}
    <Notice tone="warn">
      {#each device.flags as flag, index (index)}<p>{flag}</p>{/each}
    </Notice>
  {/if}
  <table aria-label="Attempts">
    <thead>
      <tr><th>Attempt</th><th>Verdict</th><th class="number">Worst</th><td></td></tr>
    </thead>
    <tbody>
      {#each attempts as attempt, index (index)}
        {@const stands = attempts.length > 1 && attempt === device}
        <tr aria-current={stands}>
          <td>
            <button class="link" onclick={() => openCampaign(attempt.campaignId)}>
              {index + 1}: {formatDate(attempt.at)}
            </button>
          </td>
          <td>
            {#if attempt.verdict}<VerdictBadge verdict={attempt.verdict} />{:else}{attempt.status}{/if}
            {stands ? 'stands' : ''}
          </td>
          <td class="number">{formatSignedDb(attempt.worstMarginDb)}</td>
          <td class="number">
            <button class="small" onclick={() => (correctedId = attempt.campaignId)}>Correct serial…</button>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if device.results.length > 0}
    <table class="numbers tight small" aria-label="Results that stand">
      <thead>
        <tr><th>Figure</th><th>Level</th><th>Limit</th><th>Margin</th></tr>
      </thead>
      <tbody>
        {#each device.results as { figureId, levelDbm, uncertaintyDb, limitDbm, marginDb, isScreening }, index (index)}
          <tr>
            <td>{lot.figures.find(({ id }) => id === figureId)?.name}{isScreening ? ', screening value' : ''}</td>
            <td>{formatDbm(levelDbm)} {formatPlusMinus(uncertaintyDb)}</td>
            <td>{limitDbm === null ? 'none' : formatLimit(limitDbm)}</td>
            <td>{formatSignedDb(marginDb)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#each corrections as { at, from, to, reason }, index (index)}
    <p class="small">{formatDate(at)}: corrected from {from || 'no serial'} to {to}{reason ? ` (${reason})` : ''}</p>
  {/each}
  <div class="row">
    <label class="row fill">
      <input type="checkbox" disabled={!device.serial} bind:checked={() => device.isReference, setReference} />
      The lab's reference device
    </label>
    <button onclick={() => (isTakingOut = true)}>Take out of the lot…</button>
    <button onclick={onclose}>Close</button>
  </div>
</Dialog>
{#if correctedId}
  <CorrectSerialDialog
    id={correctedId}
    from={device.serial}
    lot={lot.name}
    ondone={finish}
    onclose={() => (correctedId = null)}
  />
{:else if isTakingOut}
  <FormDialog
    title="Take {device.serial || 'this device'} out of the lot"
    action="Take it out"
    work={() => call('removeFromLot', { name: lot.name, ids }).then(finish)}
    onclose={() => (isTakingOut = false)}
  >
    <p>
      All its attempts leave the table, the yield and the report. They stay on the Campaigns screen, from where they can
      be put back.
    </p>
  </FormDialog>
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
  thead th {
    position: static;
  }
</style>
