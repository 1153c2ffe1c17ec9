<script lang="ts">
  import { app } from '../../lib/app.svelte';

  const LAMPS = {
    on: { sign: '●', meaning: 'Stirbench has switched a tester on.' },
    off: { sign: '○', meaning: 'Stirbench has left no tester on. It cannot know of one switched on by hand.' },
    unknown: { sign: '', meaning: 'Off has not been confirmed. Treat RF as on.' },
  };
  const rf = $derived((app.isConnected && app.safety?.rf) || 'unknown');
</script>

<div class={rf} role="status" title={LAMPS[rf].meaning} data-testid="rf-lamp">
  <span aria-hidden="true">{LAMPS[rf].sign}</span>
  RF {rf}
  <small>{rf !== 'off' && app.safety?.simulated ? 'simulated' : ''}</small>
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0 4px;
    align-content: center;
    justify-content: center;
    height: 44px;
    margin-bottom: 8px;
    border: 2px solid var(--line);
    border-radius: 4px;
    color: var(--muted);
    font-size: 0.93rem;
    font-weight: 600;
    line-height: 1.25;
    white-space: nowrap;
  }
  small {
    width: 100%;
    font-weight: 400;
    text-align: center;
  }
  .on {
    border-color: var(--warn);
    background: var(--warn);
    color: var(--panel);
  }
  .unknown {
    border: 2px dashed var(--bad);
    background: var(--bad-fill);
    color: var(--bad);
  }
</style>
