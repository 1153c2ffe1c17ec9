<script lang="ts">
  import type { RunAction } from '../../../shared/api/live';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';

  const control = (action: RunAction) => app.attempt(() => call('controlRun', { action }));
  const isPaused = $derived(app.live?.state === 'paused');
</script>

<button data-once onclick={() => control(isPaused ? 'continue' : 'pause')}>{isPaused ? 'Continue' : 'Pause'}</button>
{#if (app.live?.stepCount ?? 0) > 1}<button data-once onclick={() => control('skip')}>Skip step</button>{/if}
<button onclick={() => control('stop')}>Stop</button>
