<script lang="ts">
  import { transcriptLine } from '../../shared/bench/transcript';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';

  let readings = $state(0);
  const log = new Answer(() => (void readings, call('getCommandLog')));
</script>

<div class="row">
  <button onclick={() => readings++}>Refresh</button>
  <span class="muted">The latest 500 commands to any instrument, newest first. Times are UTC.</span>
</div>
<ScrollPanel label="Commands" fills>
  <pre class="small">{log.value?.map(transcriptLine).reverse().join('\n') ||
      (log.error ?? 'No command has been sent yet. Test an instrument, or start a run.')}</pre>
</ScrollPanel>

<style>
  pre {
    margin: 0;
  }
</style>
