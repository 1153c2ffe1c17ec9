<script lang="ts">
  import { ENDING_WORDS } from '../../shared/present/budget-figures';
  import { formatDuration } from '../../shared/base/format';
  import { isMeasuringEdge, type LiveRun } from '../../shared/api/live';
  import type { Campaign } from '../../shared/campaign/campaign';
  import { outcomeWords, STATE_WORDS } from './run-words';
  import EventLog from '../components/results/EventLog.svelte';
  import Notice from '../components/basic/Notice.svelte';

  /** `ended` is the campaign as stored after its run. */
  const { live, ended }: { live: LiveRun; ended: Campaign | null } = $props();
  let isLogOpen = $state(false);
</script>

<footer class="panel">
  {#if isLogOpen}<div class="panel log scrolls"><EventLog log={live.log.toReversed()} /></div>{/if}
  {#if live.advice}<Notice tone="warn">The device is slow to attach. {live.advice}</Notice>{/if}
  <div class="row">
    <span>Step {live.stepIndex + 1} of {live.stepCount}</span>
    <progress value={live.progress} aria-label="Progress"></progress>
    <span role="status" data-testid="run-state">
      {live.outcome
        ? outcomeWords(live.outcome, ended)
        : isMeasuringEdge(live)
          ? "Measuring the receiver's edge"
          : STATE_WORDS[live.state]}
    </span>
    {#if live.result?.ending && live.result.ending !== 'done'}<span class="muted">
        · {ENDING_WORDS[live.result.ending]}
      </span>{/if}
    <span class="muted fill">{live.secondsLeft === null ? '' : `about ${formatDuration(live.secondsLeft)} left`}</span>
    <button class="small" aria-expanded={isLogOpen} onclick={() => (isLogOpen = !isLogOpen)}>Log</button>
  </div>
</footer>

<style>
  footer {
    padding-block: 3px;
  }
  progress {
    width: 22%;
  }
  .log {
    position: absolute;
    inset: auto 0 calc(100% + 4px) 30%;
    z-index: 2;
    max-height: 260px;
    box-shadow: 0 2px 12px #0005;
  }
</style>
