<script lang="ts">
  import { withSpread } from '../../shared/base/figure';
  import { formatCount, formatDb, formatNumber, formatPercent } from '../../shared/base/format';
  import { SERIES_COLOURS } from '../../shared/base/plot';
  import { figuresOfCase, isSimulated, nameOf, type ModelCase } from '../../shared/model/simulation/cases';
  import { app } from '../lib/app.svelte';
  import { model } from './model-state.svelte';
  import Badge from '../components/basic/Badge.svelte';
  import Term from '../components/basic/Term.svelte';

  /** The kept cases, and then the form's. */
  const { cases }: { cases: ModelCase[] } = $props();
</script>

<table class="numbers tight">
  <caption>Cases, with levels over the threshold</caption>
  <thead>
    <tr>
      <th>Case</th><th><Term term="TIS" /></th><th><Term term="PoD(1)" /></th><th>{model.gainPercent} % level</th>
      <th><Term term="Diversity gain" /></th><th><span class="unseen">Remove</span></th>
    </tr>
  </thead>
  <tbody>
    {#each cases as modelCase, index (index)}
      {@const figures = figuresOfCase(modelCase, model.gainPercent)}
      <tr>
        <th scope="row">
          <span class="swatch" style:background={SERIES_COLOURS[app.theme][index]}></span>
          {nameOf(modelCase)}
          {#if isSimulated(modelCase)}
            <span title="{formatCount(modelCase.settings.draws, 'draw')}, seed {modelCase.settings.seed}">
              <Badge text="Simulated" />
            </span>
          {/if}
        </th>
        <td>{formatDb(figures.tisOverThresholdDb)}</td>
        <td>{formatPercent(figures.podAtTis)}</td>
        <td>{formatDb(figures.levelOverThresholdDb)}</td>
        <td>{withSpread(formatNumber(figures.gainDb, 2, 'dBR'), figures.gainUncertaintyDb)}</td>
        <td>
          {#if index < model.kept.length}
            <button class="link" aria-label="Remove {nameOf(modelCase)}" onclick={() => model.kept.splice(index, 1)}>
              Remove
            </button>
          {:else}<span class="muted">not kept</span>{/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .swatch {
    display: inline-block;
    width: 16px;
    height: 4px;
    vertical-align: middle;
  }
</style>
