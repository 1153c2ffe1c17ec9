<script lang="ts">
  import { formatDate, formatDbm, formatNumber, formatPlusMinus } from '../../shared/base/format';
  import { CAMPAIGN_VERDICTS } from '../../shared/campaign/campaign';
  import type { Attempt, LotView } from '../../shared/campaign/lot';
  import Badge from '../components/basic/Badge.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import VerdictBadge from '../components/results/VerdictBadge.svelte';
  import { attemptsOf, bareMargin, basisOf, rowsOf, serialText, type RowFilter, type RowOrder } from './lot-rows';

  const PAGE_ROWS = 50;
  const FILTERS = ['all', ...CAMPAIGN_VERDICTS, 'retested', 'flagged'] as const;

  const { lot, onopen }: { lot: LotView; onopen: (campaignId: string) => void } = $props();
  let text = $state('');
  let filter = $state<RowFilter>('all');
  let order = $state.raw<RowOrder>({ column: 'at', isDescending: true });
  let wantedPage = $derived((void [text, filter, order], 0));

  const rows = $derived(rowsOf(lot.devices, text, filter, order));
  const lastPage = $derived(Math.max(0, Math.ceil(rows.length / PAGE_ROWS) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));
  const shown = $derived(rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS));
  const basis = $derived(basisOf(lot.devices));
  const shownResults = $derived(shown.flatMap(attemptsOf).flatMap(({ results }) => results));
  const isMixed = $derived(
    lot.devices.some(({ simulated }) => simulated) && lot.devices.some(({ simulated }) => !simulated),
  );

  /** Other rows are read from their first. */
  function scrollToTop(box: HTMLElement) {
    void [text, filter, order, page];
    box.scrollTop = 0;
  }
</script>

{#snippet head(column: string, label: string, isNumber = false)}
  {@const isSorted = order.column === column}
  <th class:number={isNumber} aria-sort={isSorted ? (order.isDescending ? 'descending' : 'ascending') : undefined}>
    <button onclick={() => (order = { column, isDescending: isSorted && !order.isDescending })}>
      {label.replace(' MHz', '\u00a0MHz')}<span aria-hidden="true">
        {isSorted ? (order.isDescending ? ' ▾' : ' ▴') : ''}
      </span>
    </button>
  </th>
{/snippet}

{#snippet cells(attempt: Attempt)}
  <td>
    {#if attempt.verdict}<VerdictBadge verdict={attempt.verdict} />{/if}
    {attempt.status === 'complete' ? '' : attempt.status}
  </td>
  <td class="number">{bareMargin(attempt.worstMarginDb)}</td>
  {#each lot.figures as { id } (id)}
    {@const result = attempt.results.find(({ figureId }) => figureId === id)}
    <td
      class="number {result?.verdict ?? ''}"
      title={result && `${formatDbm(result.levelDbm)} ${formatPlusMinus(result.uncertaintyDb)} ${result.verdict ?? ''}`}
    >
      {result?.limitDbm === null ? formatNumber(result.levelDbm, 2) : bareMargin(result?.marginDb ?? null)}<sup>
        {result?.isScreening ? 's' : ''}
      </sup>
    </td>
  {/each}
  <td class="muted">{formatDate(attempt.at)}</td>
{/snippet}

<section class="panel stack" aria-label="Devices">
  <div class="fields">
    <TextField label="Find" placeholder="part of a serial" bind:value={text} />
    <SelectField label="Show" options={FILTERS.map((each) => [each, each] as const)} bind:value={filter} />
    <span class="fill"></span>
    <div class="row">
      <span class="muted" data-testid="row-count">
        {lastPage > 0
          ? `${page * PAGE_ROWS + 1} to ${page * PAGE_ROWS + shown.length} of ${rows.length}`
          : `${rows.length} of ${lot.devices.length}`}
      </span>
      {#if lastPage > 0}
        <button aria-label="Previous page" disabled={page === 0} onclick={() => (wantedPage = page - 1)}>‹</button>
        <button aria-label="Next page" disabled={page === lastPage} onclick={() => (wantedPage = page + 1)}>›</button>
      {/if}
    </div>
  </div>
  <div class="fill scrolls" {@attach scrollToTop}>
    <table>
      <thead>
        <tr>
          {@render head('serial', 'Serial')}
          {@render head('verdict', 'Verdict')}
          {@render head('worst', 'Worst', true)}
          {#each lot.figures as { id, name, limitDbm } (id)}{@render head(
              id,
              limitDbm === null ? `${name}, dBm` : name,
              true,
            )}{/each}
          {@render head('at', 'Measured')}
        </tr>
      </thead>
      {#each shown as device (device.campaignId)}
        {@const attempts = attemptsOf(device)}
        <tbody>
          <tr>
            <th scope="row">
              <button class="link serial" onclick={() => onopen(device.campaignId)}>{serialText(device)}</button>
              {#if attempts.length > 1}<Badge tone="plain" text="Retest" />{/if}
              {#if device.isReference}<Badge tone="plain" text="Reference" />{/if}
              {#if isMixed && device.simulated}<Badge text="Simulated" />{/if}
              {#if device.flags.length > 0}<span
                  class="marginal"
                  role="img"
                  aria-label={device.flags.join(' ')}
                  title={device.flags.join(' ')}
                >
                  ⚑
                </span>{/if}
            </th>
            {@render cells(device)}
          </tr>
          {#each attempts as attempt, index (index)}
            {#if attempt !== device}
              <tr class="other small">
                <th scope="row" class="muted">attempt {index + 1} of {attempts.length}</th>{@render cells(attempt)}
              </tr>
            {/if}
          {/each}
        </tbody>
      {/each}
    </table>
    {#if rows.length === 0}<p class="muted">No device matches. Clear Find, or show all.</p>{/if}
  </div>
  <p class="muted small">
    {#if shownResults.some(({ limitDbm }) => limitDbm !== null)}Margins in dB; above 0 is the passing side.{/if}
    {basis ? `${basis}.` : ''}
    {#if shownResults.some(({ isScreening }) => isScreening)}
      <sup>s</sup> A screening value: rough, and leaning away from the limit.
    {/if}
    {#if shown.some(({ flags }) => flags.length > 0)}⚑ Press the serial to see why.{/if}
  </p>
</section>

<style>
  section {
    gap: 4px;
    padding-block: 5px;
  }
  thead th {
    top: 0;
    z-index: 2;
    vertical-align: bottom;
  }
  thead button {
    min-width: 24px;
    min-height: 24px;
    padding: 0;
    border: 0;
    text-align: inherit;
    white-space: normal;
  }
  th,
  td {
    padding: 1px 5px;
  }
  tbody :is(th, td, button) {
    white-space: nowrap;
  }
  /* The serial stays in view while a wide table is scrolled sideways. */
  tr > :first-child {
    position: sticky;
    z-index: 1;
    left: 0;
    background: var(--panel);
  }
  thead tr > :first-child {
    z-index: 3;
  }
  tbody .serial {
    width: max-content;
    max-width: 27ch;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  sup {
    display: inline-block;
    width: 1ch;
    line-height: 0;
  }
  .other th {
    padding-left: 18px;
  }
  .fail {
    background: var(--bad-fill);
    color: var(--bad);
    font-weight: 700;
  }
  .marginal {
    color: var(--warn);
    font-weight: 700;
  }
</style>
