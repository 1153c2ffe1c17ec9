<script lang="ts">
  import { Answer } from '../../lib/answer.svelte';
  import { app } from '../../lib/app.svelte';
  import { saveSupportBundle } from '../../lib/menu';
  import { call } from '../../lib/workstation';
  import Dialog from '../basic/Dialog.svelte';
  import FigureTable from '../results/FigureTable.svelte';

  const about = new Answer(() => call('about'));
  const close = () => (app.showsAbout = false);
</script>

<Dialog title="About Stirbench" onclose={close}>
  <p>
    Throughput, TIS and diversity gain of LTE devices in a reverberation chamber, after Hussain, Kildal and Alayon
    Glazunov, IEEE Access 3 (2015). Under the MIT licence.
  </p>
  <p>No driver has yet met real hardware, and Stirbench claims conformance to no standard.</p>
  {#if about.value}
    <FigureTable
      figures={[
        ['Version', about.value.version],
        ['Runs on', `${about.value.runtime}, ${about.value.system}`],
        ['Data folder', about.value.dataFolder],
        ['Log file', about.value.logFile],
      ]}
    />
  {/if}
  <p class="muted small">
    A support bundle holds the log, the latest instrument commands, your benches with their addresses, and the plans of
    the last five campaigns. It is saved where you choose, and sent nowhere.
  </p>
  <div class="row">
    <button onclick={() => saveSupportBundle().then(close)}>Save a support bundle…</button>
    <span class="fill"></span>
    <button class="primary" onclick={close}>Close</button>
  </div>
</Dialog>
