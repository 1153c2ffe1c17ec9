<script lang="ts">
  import { formatDb, formatDbm, formatPercent } from '../../shared/base/format';
  import { tickText } from '../../shared/base/plot';
  import type { LotView } from '../../shared/campaign/lot';
  import { marginSpread } from '../../shared/present/plots/lot-plots';
  import { formatLimit } from '../../shared/present/verdict-words';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import { serialText, standingOutRows } from './lot-rows';

  const MOST_LISTED = 6;

  const { lot, onopen }: { lot: LotView; onopen: (campaignId: string) => void } = $props();
  const { pass, marginal, fail, firstTime } = $derived(lot.yield);
  /** The device in the chamber does not lower the yield while it waits for its verdict. */
  const waiting = $derived(
    lot.devices.filter(({ status, verdict }) => status === 'running' && verdict === 'incomplete'),
  );
  const devices = $derived(lot.yield.devices - waiting.length);
  const incomplete = $derived(lot.yield.incomplete - waiting.length);
  const { lowDb, highDb, binDb, rows } = $derived(marginSpread(lot));
  const percentOf = (marginDb: number) => (100 * (marginDb - lowDb)) / (highDb - lowDb);
  const furthest = $derived(standingOutRows(lot));
  const isScreened = $derived(lot.devices.some(({ results }) => results.some(({ isScreening }) => isScreening)));
</script>

<ScrollPanel label="Yield and spread">
  {#if pass + marginal + fail + incomplete > 0}
    <div data-testid="yield">
      <h2>Yield <strong>{formatPercent(pass / devices, Number(devices > 100))}</strong></h2>
      <p>{pass} of {devices} pass, {firstTime} at the first attempt</p>
      <p class="muted">{fail} fail · {marginal} marginal · {incomplete} incomplete</p>
    </div>
  {/if}
  {#if furthest.length > 0}
    <div>
      <h2>Standing out from the median</h2>
      {#each furthest.slice(0, MOST_LISTED) as row (row.campaignId)}
        <p class="small">
          <button class="link" onclick={() => onopen(row.campaignId)}>{serialText(row)}</button>
          {row.text}
        </p>
      {/each}
      {#if furthest.length > MOST_LISTED}<p class="muted small">
          For {furthest.length - MOST_LISTED} more, show the flagged devices.
        </p>{/if}
    </div>
  {/if}
  <div>
    <h2>{rows.some(({ bins }) => bins.length > 0) ? 'Spread of the margins' : 'Spread'}</h2>
    {#if isScreened}<p class="muted small">With screening values, which scatter more.</p>{/if}
  </div>
  {#each rows as { figure: { id, name, limitDbm, spread }, bins } (id)}
    {@const most = Math.max(...bins.map(({ count }) => count))}
    <div class="small">
      <p>
        <b>{name}</b> <span class="muted">{limitDbm === null ? 'no limit' : `limit ${formatLimit(limitDbm)}`}</span>
      </p>
      {#if spread}<p class="muted">mean {formatDbm(spread.meanDbm)}, deviation {formatDb(spread.deviationDb)}</p>{/if}
      {#if bins.length > 0}
        <svg role="img" aria-label="Margins of {name}">
          <rect class="failing" width="{percentOf(0)}%" height="26" />
          {#each bins as { fromDb, count } (fromDb)}
            {@const height = Math.max(4, (24 * count) / Math.max(most, 3))}
            <rect
              class:under={fromDb < 0}
              x="{percentOf(fromDb)}%"
              width="{percentOf(lowDb + binDb)}%"
              y={26 - height}
              {height}
            />
          {/each}
          <line x2="100%" y1="26" y2="26" />
          <line x1="{percentOf(0)}%" x2="{percentOf(0)}%" y2="29" />
          {#if percentOf(0) > 12}<text y="39">{tickText(lowDb)}</text>{/if}
          <text x="{percentOf(0)}%" y="39" text-anchor="middle">0</text>
          {#if percentOf(0) < 82}<text x="100%" y="39" text-anchor="end">+{highDb} dB</text>{/if}
        </svg>
      {/if}
    </div>
  {/each}
</ScrollPanel>

<style>
  strong {
    margin-left: 6px;
    font-size: 2rem;
    line-height: 1.1;
  }
  button {
    overflow-wrap: anywhere;
  }
  svg {
    display: block;
    width: 100%;
    height: 41px;
    overflow: visible;
    fill: var(--accent);
  }
  .failing {
    fill: var(--bad-fill);
  }
  .under {
    fill: var(--bad);
  }
  line {
    stroke: var(--muted);
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
</style>
