<script lang="ts">
  import { formatDb } from '../../../shared/base/format';
  import type { DiversityGain } from '../../../shared/model/diversity';
  import { SERIES_COLOURS } from '../../../shared/base/plot';
  import { app } from '../../lib/app.svelte';

  const { gain }: { gain: DiversityGain } = $props();
  /** The bar is full at the limit for 2x2, so that a small gain looks small. */
  const FULL_SCALE_DB = 12.8;
  const parts = $derived(Object.entries({ array: gain.arrayDb, MIMO: gain.mimoDb, freq: gain.frequencyDb }));
  const colours = $derived(SERIES_COLOURS[app.theme]);
</script>

<div class="bar" aria-hidden="true">
  {#each parts as [name, gainDb], index (name)}
    <span style:flex-grow={Math.max(0, gainDb) / FULL_SCALE_DB} style:background={colours[index]}></span>
  {/each}
</div>
<div class="key small">
  {#each parts as [name, gainDb], index (name)}
    <span>
      <span aria-hidden="true" class="swatch" style:background={colours[index]}></span>
      {name}
      {formatDb(gainDb, 1)}
    </span>
  {/each}
</div>

<style>
  .bar {
    display: flex;
    gap: 1px;
    height: 8px;
    margin-top: 4px;
    background: var(--page);
  }
  .key {
    display: flex;
    justify-content: space-between;
  }
  .swatch {
    display: inline-block;
    width: 9px;
    height: 9px;
  }
</style>
