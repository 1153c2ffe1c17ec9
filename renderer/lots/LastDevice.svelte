<script lang="ts">
  import { formatCount, formatDuration, formatSignedDb } from '../../shared/base/format';
  import { stepLabel } from '../../shared/campaign/steps';
  import { resume } from '../campaigns/campaign-actions';
  import RunControls from '../components/shell/RunControls.svelte';
  import { app, VERDICT_TONES } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { STATE_WORDS } from '../measure/run-words';
  import { basisOf, serialText, type lastAttempt } from './lot-rows';

  type Props = { last: ReturnType<typeof lastAttempt>; isLotsRun: boolean; isStale: boolean };
  const { last, isLotsRun, isStale }: Props = $props();

  const resumeLast = (id: string) => app.attempt(async () => resume(await call('getCampaign', { id })));
</script>

<!-- Never cut short: the serials of one box differ at their ends. -->
{#snippet serial(text: string)}<span class="serial" class:long={text.length > 16}>{text}</span>{/snippet}

<div class="fill" data-testid="last-device">
  {#if app.isRunning && app.live}
    {@const { state, step, stepIndex, stepCount, progress, secondsLeft, campaignId, deviceName } = app.live}
    <div class="row">
      {@render serial(last?.attempt.campaignId === campaignId ? last.device.serial : deviceName)}
      <progress class="fill" value={progress} aria-label="Progress"></progress>
      <RunControls />
    </div>
    <p class="muted clipped">
      {isLotsRun ? '' : 'Not of this lot ·'}
      {STATE_WORDS[state]} · step {stepIndex + 1} of {stepCount}, {stepLabel(step)}
      {secondsLeft === null ? '' : `· about ${formatDuration(secondsLeft)} left`}
    </p>
  {:else if isStale}
    <!-- The verdict of the device before must not stand here as that of the one just measured. -->
    <p class="muted">Reading the lot…</p>
  {:else if last}
    {@const { device, attempt } = last}
    {@const tone = attempt.verdict && VERDICT_TONES[attempt.verdict]}
    <div class="row" role="status">
      {@render serial(serialText(device))}
      <strong style:color={tone && `var(--${tone})`} style:background={tone && `var(--${tone}-fill)`}>
        {attempt.verdict ?? (attempt.status === 'complete' ? 'measured' : attempt.status)}
      </strong>
      {#if attempt.worstMarginDb !== null}
        <span class="margin"><small class="muted">worst margin</small> {formatSignedDb(attempt.worstMarginDb)}</span>
      {/if}
      {#if attempt.status === 'interrupted'}
        <button data-once onclick={() => resumeLast(attempt.campaignId)}>Resume</button>
      {/if}
    </div>
    <p class="muted">
      {[
        basisOf([attempt]),
        attempt.results.some(({ isScreening }) => isScreening) && 'screening value',
        device.simulated && 'simulated',
        attempt.status === 'interrupted' && 'stopped early',
        device.otherAttempts.length > 0 &&
          (attempt === device ? 'retest' : `the earlier result stands: ${device.verdict ?? 'measured'}`),
      ]
        .filter(Boolean)
        .join(' · ')}
    </p>
    {#if device.flags.length > 0}
      <p class="flag">
        ⚑ {device.flags[0]}
        {device.flags.length > 1 ? `It has ${formatCount(device.flags.length - 1, 'more flag')}.` : ''}
      </p>
    {/if}
  {:else}
    <p class="muted">The verdict of each device shows here.</p>
  {/if}
</div>

<style>
  .row {
    flex-wrap: wrap;
    gap: 0 14px;
  }
  .serial,
  .margin {
    font-size: 2rem;
    font-weight: 600;
    white-space: nowrap;
  }
  .long {
    width: 100%;
    font-size: 1.3rem;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .flag {
    color: var(--warn);
    overflow-wrap: anywhere;
  }
  small {
    font-size: 1rem;
    font-weight: 400;
  }
  strong {
    padding: 0 12px;
    border-radius: 6px;
    font-size: 2.8rem;
    line-height: 1.25;
    text-transform: uppercase;
  }
</style>
