<script lang="ts">
  import type { LogEntry } from '../../../shared/campaign/campaign';

  const { log }: { log: LogEntry[] } = $props();
  const COLOURS = { info: 'inherit', warning: 'var(--warn)', error: 'var(--bad)' };
</script>

<ol class="small">
  {#each log as { at, severity, message }, index (index)}
    <li style:color={COLOURS[severity]}>
      <time class="muted">{new Date(at).toLocaleTimeString('en-GB')}</time>
      {message}
    </li>
  {:else}
    <li class="muted">Nothing has happened yet.</li>
  {/each}
</ol>

<style>
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
