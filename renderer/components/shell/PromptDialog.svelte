<script lang="ts">
  import type { RunAction } from '../../../shared/api/live';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';
  import Dialog from '../basic/Dialog.svelte';
  import { deafToScanners, isConfirmKey, SETTLE_MS } from './input-guards';

  const ANSWERS = [
    ['continue', 'Done, continue'],
    ['skip', 'Skip this step'],
    ['stop', 'Stop the run'],
  ] as const;

  const control = (action: RunAction) => app.attempt(() => call('controlRun', { action }));
  const asked = $derived(app.live?.prompt ? `${app.live.stepIndex} ${app.live.prompt}` : null);

  /** The key that started the device, pressed twice, must not also answer its first prompt. */
  let quietUntilMs = 0;
  $effect(() => {
    if (asked) quietUntilMs = performance.now() + SETTLE_MS;
  });

  function onkeydown(event: KeyboardEvent) {
    if (!asked || !isConfirmKey(event)) return;
    event.preventDefault();
    if (event.timeStamp < quietUntilMs) return;
    quietUntilMs = event.timeStamp + SETTLE_MS;
    const focused = ANSWERS.find(([action]) => action === (event.target as HTMLElement).dataset.answer)?.[0];
    void control((event.key === 'Enter' && focused) || 'continue');
  }
</script>

<svelte:window {onkeydown} />

{#if app.live?.prompt}
  <Dialog title="The run is waiting for you">
    <p>{app.live.prompt}</p>
    {#if app.live.simulated}<p class="muted">The virtual bench does this by itself when you continue.</p>{/if}
    <div class="row">
      {#each ANSWERS as [action, text] (action)}
        <button
          class:primary={action === 'continue'}
          data-answer={action}
          data-once
          {@attach deafToScanners}
          onclick={() => control(action)}
        >
          {text}
        </button>
      {/each}
    </div>
    <p class="muted small">
      F9 continues, and Ctrl+Enter presses the chosen button. A scanner's Enter does nothing here.
    </p>
  </Dialog>
{/if}
