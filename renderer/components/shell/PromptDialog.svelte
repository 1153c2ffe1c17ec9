<script lang="ts">
  import type { RunAction } from '../../../shared/api/live';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';
  import Dialog from '../basic/Dialog.svelte';

  const control = (action: RunAction) => app.attempt(() => call('controlRun', { action }));
</script>

{#if app.live?.prompt}
  <Dialog title="The run is waiting for you">
    <p>{app.live.prompt}</p>
    {#if app.live.simulated}<p class="muted">The virtual bench does this by itself when you continue.</p>{/if}
    <div class="row">
      <button class="primary" onclick={() => control('continue')}>Done, continue</button>
      <button onclick={() => control('skip')}>Skip this step</button>
      <button onclick={() => control('stop')}>Stop the run</button>
    </div>
  </Dialog>
{/if}
