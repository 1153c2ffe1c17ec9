<script lang="ts">
  import type { SavedBench, SelfCheck } from '../../shared/calls/bench';
  import { BANDS } from '../../shared/lte/bands';
  import DataTable from '../components/DataTable.svelte';
  import Notice from '../components/Notice.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { app } from '../lib/app.svelte';
  import { offer } from '../lib/files';
  import { call } from '../lib/workstation';

  const { saved }: { saved: SavedBench } = $props();
  let band = $state(7);
  let isBusy = $state(false);
  let result = $state.raw<SelfCheck>();

  async function run() {
    [isBusy, result] = [true, undefined];
    result = await app.attempt(() => call('selfCheck', { benchId: saved.id, band }));
    isBusy = false;
  }
</script>

<section class="panel stack" aria-label="Self-check">
  <p>
    The self-check sends every command that the drivers use. <strong>RF goes on and the stirrers move</strong>, so put a
    device in the chamber and close the door first.
  </p>
  <div class="fields">
    <SelectField
      label="Band"
      options={BANDS.map((each) => [each.band, String(each.band)] as const)}
      bind:value={band}
    />
    {#if isBusy}
      <button onclick={() => call('stopBenchTool')}>Stop</button>
      <span class="muted" role="status">{app.selfCheckText}</span>
    {:else}
      <button class="primary" onclick={run}>Run the self-check</button>
    {/if}
    {#if result}
      {@const { transcript } = result}
      <button onclick={() => offer(() => new File([transcript], 'self-check.txt'))}>Save the transcript…</button>
    {/if}
  </div>
  {#if result}
    <Notice tone={result.passed ? 'good' : 'bad'}>
      {result.passed ? 'Every check passed' : 'Some checks failed'}{saved.bench.simulated
        ? ', on simulated instruments'
        : ''}. The transcript is in {result.path}
    </Notice>
    {@const rows = result.outcomes.map(({ instrument, check, passed, detail }) => [
      passed ? 'pass' : 'fail',
      instrument,
      check,
      detail,
    ])}
    <DataTable table={{ title: 'Checks', head: ['Verdict', 'Instrument', 'Check', 'Detail'], rows, wordColumns: 4 }} />
  {/if}
</section>
