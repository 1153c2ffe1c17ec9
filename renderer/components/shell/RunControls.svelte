<script lang="ts">
  import type { RunAction } from '../../../shared/api/live';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';
  import RfButton from './RfButton.svelte';

  const control = (action: RunAction) => app.attempt(() => call('controlRun', { action }));
  const isPaused = $derived(app.live?.state === 'paused');
</script>

<RfButton isMain={isPaused} switchesOn={isPaused} onclick={() => control(isPaused ? 'continue' : 'pause')}>
  {isPaused ? 'Continue' : 'Pause'}
</RfButton>
{#if (app.live?.stepCount ?? 0) > 1}<RfButton onclick={() => control('skip')}>Skip step</RfButton>{/if}
<button onclick={() => control('stop')}>Stop</button>
