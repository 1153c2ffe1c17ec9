<script lang="ts">
  import { formatDbm, formatPlusMinus } from '../../../shared/base/format';
  import { modelNameOf } from '../../../shared/campaign/result-model';
  import { kindOf, mainLevelDbm } from '../../../shared/methods';
  import type { Shown } from '../../../shared/methods/common/analysis';
  import { isThroughput } from '../../../shared/methods/throughput/analysis';
  import { paperFigures } from '../../../shared/methods/throughput/figures';
  import { budgetFigures, budgetScope } from '../../../shared/present/budget-figures';
  import { measuredGainFigures, relatedFigures } from '../../../shared/present/figures';
  import { verdictFigures } from '../../../shared/present/receiver-figures';
  import Badge from '../basic/Badge.svelte';
  import FigureTable from './FigureTable.svelte';
  import GainBar from '../charts/GainBar.svelte';
  import Notice from '../basic/Notice.svelte';
  import PodTable from './PodTable.svelte';
  import Term from '../basic/Term.svelte';

  /** While `isOpen`, a missing result is still to come. */
  const { analysis, isOpen }: { analysis: Shown; isOpen: boolean } = $props();
  const levelDbm = $derived(mainLevelDbm(analysis));
  const kind = $derived(kindOf(analysis));
  const fit = $derived(kind.fitFigures?.(analysis) ?? []);
  const judging = $derived(verdictFigures(analysis));
</script>

<div>
  <div class="row muted">
    <Term term={kind.mainLabel} />
    {#if kind.hasModel}<span class="small">
        <Term term="Receiver model" text={modelNameOf(analysis)} />
      </span>{/if}
    <span class="fill small">
      {isOpen ? (levelDbm === null && analysis.points.length > 0 ? 'at the crossing' : 'so far') : ''}
    </span>
    {#if !isOpen && 'status' in analysis && (analysis.status === 'open' || analysis.status === 'skipped')}<Badge
        text="Unfinished"
      />{/if}
    {#if 'isScreening' in analysis && analysis.isScreening}<Badge tone="plain" text="Screening" />{/if}
    {#if analysis.simulated}<Badge text="Simulated" />{/if}
  </div>
  <p class="headline">
    <strong data-testid="headline">{formatDbm(levelDbm)}</strong>
    {formatPlusMinus(analysis.uncertaintyDb)}
  </p>
</div>
{#if judging.length > 0}<FigureTable figures={judging} />{/if}
{#if !isOpen}
  {#if analysis.problem}<Notice tone="bad">{analysis.problem}</Notice>{/if}
  {#each analysis.warnings as warning, index (index)}<Notice tone="warn">
      <span class="small">{warning}</span>
    </Notice>{/each}
{/if}
{#if isThroughput(analysis)}
  <div>
    <FigureTable
      figures={[...paperFigures(analysis), ...relatedFigures(analysis), measuredGainFigures(analysis)[0]!]}
    />
    {#if analysis.diversityGain}<GainBar gain={analysis.diversityGain} />{/if}
  </div>
  <PodTable link={analysis} gainPod={analysis.gainPod} />
  <FigureTable figures={kind.ownFigures(analysis)} />
{:else}
  <FigureTable figures={[...kind.ownFigures(analysis), ...relatedFigures(analysis)]} />
{/if}
<div class="small">
  <FigureTable caption="Uncertainty budget{budgetScope(analysis)}, at 95 %" figures={budgetFigures(analysis)} />
</div>
{#if fit.length > 0}
  <div class="small"><FigureTable caption="Fit to the whole curve" figures={fit} /></div>
{/if}

<style>
  .headline {
    font-size: 1.15rem;
    white-space: nowrap;
  }
  strong {
    font-size: clamp(2.2rem, 2.3vw, 3.2rem);
    font-weight: 600;
    line-height: 1.1;
  }
</style>
