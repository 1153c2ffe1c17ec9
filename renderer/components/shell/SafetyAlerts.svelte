<script lang="ts">
  import { messageOf } from '../../../shared/base/errors';
  import { alertText, RF_WARNING, type SafetyAlert } from '../../../shared/bench/safety';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';
  import Dialog from '../basic/Dialog.svelte';
  import Notice from '../basic/Notice.svelte';

  let isBusy = $state(false);
  let failure = $state<{ id: string; message: string } | null>(null);
  let declared = $state.raw<SafetyAlert | null>(null);

  async function clear(name: 'makeBenchSafe' | 'declareBenchSafe', id: string) {
    [isBusy, failure, declared] = [true, null, null];
    try {
      app.safety = await call(name, { id });
    } catch (error) {
      failure = { id, message: messageOf(error) };
    }
    isBusy = false;
  }

  $effect(() => {
    if (!app.safety?.alerts.some(({ id }) => id === failure?.id)) failure = null;
  });
</script>

{#each app.safety?.alerts ?? [] as alert (alert.id)}
  <Notice tone="bad">
    <div class="row" data-testid="safety-alert">
      <strong class="fill">{alertText(alert)}</strong>
      <button disabled={isBusy} onclick={() => clear('makeBenchSafe', alert.id)}>Switch off now</button>
      <button disabled={isBusy} onclick={() => (declared = alert)}>I switched it off by hand…</button>
    </div>
    {#if failure?.id === alert.id}<p class="small">{failure.message}</p>{/if}
  </Notice>
{/each}
{#if !app.isConnected && app.safety?.rf === 'on'}
  <Notice tone="bad"><strong>{RF_WARNING}: it was on when Stirbench last answered. Look at the tester.</strong></Notice>
{/if}

{#if declared}
  {@const { id, benchName, rfMayBeOn, stirrers } = declared}
  <Dialog title="Is {benchName} safe?" onclose={() => (declared = null)}>
    {#if rfMayBeOn}<p>The tester's own display shows that its output is off, or it has no power.</p>{/if}
    {#if stirrers.length > 0}<p>The stirrers stand still.</p>{/if}
    <p class="muted">Stirbench does not check this. It logs your statement, and removes the warning.</p>
    <div class="row">
      <button onclick={() => (declared = null)}>Cancel</button>
      <button onclick={() => clear('declareBenchSafe', id)}>Yes, I have seen that</button>
    </div>
  </Dialog>
{/if}

<style>
  strong {
    color: var(--bad);
  }
</style>
