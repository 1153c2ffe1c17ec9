<script lang="ts">
  import { formatDbm, formatNumber } from '../../shared/base/format';
  import type { LiveRun } from '../../shared/api/live';
  import Badge from '../components/basic/Badge.svelte';

  const { live }: { live: LiveRun } = $props();
</script>

<section class="panel stack small" aria-label="Stirrers and link">
  <div class="row dials fill">
    {#each live.stirrers as { name, positionDeg }, index (index)}
      <figure>
        <svg viewBox="-20 -20 40 40" aria-hidden="true">
          <circle r="18" />
          <g transform="rotate({positionDeg})"><line y1="10" y2="-14" /><circle class="tip" cy="-14" r="3" /></g>
        </svg>
        <figcaption class="clipped"><span class="muted">{name}</span><br />{formatNumber(positionDeg, 0)}°</figcaption>
      </figure>
    {:else}
      <p class="muted">No stirrer positions are being read.</p>
    {/each}
  </div>
  <div class="row">
    <Badge
      tone={live.linkUp ? 'good' : 'plain'}
      text={live.linkUp ? 'Link up' : live.outcome ? 'Run ended' : 'Link down'}
    />
    <span class="fill">{live.linkUp && live.trace.length > 0 ? formatDbm(live.trace.at(-1)?.levelDbm, 1) : ''}</span>
    {#if live.antenna}<span class="muted">Antenna {live.antenna.index + 1} of {live.antenna.count}</span>{/if}
  </div>
</section>

<style>
  .dials {
    justify-content: space-around;
  }
  figure {
    min-width: 0;
    margin: 0;
    line-height: 1.2;
    text-align: center;
  }
  svg {
    width: clamp(38px, 5.5vh, 70px);
    fill: none;
    stroke: var(--edge);
  }
  line,
  .tip {
    fill: var(--accent);
    stroke: var(--accent);
    stroke-width: 2.5;
    stroke-linecap: round;
  }
</style>
