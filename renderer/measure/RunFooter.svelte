<script lang="ts">
  import { ENDING_WORDS } from '../../shared/present/budget-figures';
  import { formatDuration } from '../../shared/base/format';
  import { isMeasuringEdge, type LiveRun, type RunState } from '../../shared/api/live';
  import EventLog from '../components/results/EventLog.svelte';
  import Notice from '../components/basic/Notice.svelte';

  const { live }: { live: LiveRun } = $props();
  let isLogOpen = $state(false);

  const STATES: Record<RunState, string> = {
    connecting: 'Connecting to the instruments',
    attaching: 'Waiting for the device to attach',
    retuning: 'Changing channel within the call',
    measuring: 'Measuring',
    paused: 'Paused, with RF off',
    prompting: 'Waiting for you',
    stopping: 'Switching RF off',
    ended: 'Ended',
  };
  const OUTCOMES = {
    running: '',
    complete: 'Complete',
    failed: 'Failed',
    interrupted: 'Stopped; what was measured is stored',
  };
</script>

<footer class="panel">
  {#if isLogOpen}<div class="panel log scrolls"><EventLog log={live.log.toReversed()} /></div>{/if}
  {#if live.advice}<Notice tone="warn">The device is slow to attach. {live.advice}</Notice>{/if}
  <div class="row">
    <span>Step {live.stepIndex + 1} of {live.stepCount}</span>
    <progress value={live.progress} aria-label="Progress"></progress>
    <span role="status" data-testid="run-state">
      {live.outcome
        ? OUTCOMES[live.outcome.status]
        : isMeasuringEdge(live)
          ? "Measuring the receiver's edge"
          : STATES[live.state]}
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
