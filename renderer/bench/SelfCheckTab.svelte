<script lang="ts">
  import type { SavedBench } from '../../shared/api/calls/bench';
  import { BANDS } from '../../shared/lte/bands';
  import { selfCheckSummary, wasSimulated } from '../../shared/self-check-summary';
  import DataTable from '../components/results/DataTable.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import RfButton from '../components/shell/RfButton.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import { app } from '../lib/app.svelte';
  import { offer } from '../lib/files';
  import { call } from '../lib/workstation';
  import { kept } from './kept.svelte';

  const BAND_OPTIONS = BANDS.map((each) => [each.band, String(each.band)] as const);

  const { saved }: { saved: SavedBench } = $props();
  let band = $state(7);
  let secondBand = $state(3);
  let request = $state<string | null>(null);
  const isBusy = $derived(Boolean(request || (kept.selfCheck && !kept.selfCheck.result)));
  const result = $derived(kept.selfCheck?.benchId === saved.id ? kept.selfCheck.result : undefined);

  $effect(() => {
    void [app.selfCheckText, kept.selfCheck];
    void app.attempt(async () => (request = await call('getSelfCheckRequest')));
  });

  async function run() {
    const benchId = saved.id;
    kept.selfCheck = { benchId };
    const result = await app.attempt(() => call('selfCheck', { benchId, band, secondBand, asks: true }));
    kept.selfCheck = result && { benchId, result };
  }

  function answer(isDone: boolean) {
    request = null;
    void app.attempt(() => call('answerSelfCheck', { isDone }));
  }
</script>

<section class="panel stack" aria-label="Self-check">
  <p>
    The self-check sends every command that the drivers use. <strong>RF goes on and the stirrers move</strong>, so put a
    device in the chamber and close the door first. It then asks for two cables and a 10 dB attenuator, which you may
    skip.
  </p>
  <div class="fields">
    <SelectField label="Band" options={BAND_OPTIONS} bind:value={band} />
    <SelectField label="Second band" options={BAND_OPTIONS} bind:value={secondBand} />
    {#if isBusy}
      <button onclick={() => call('stopBenchTool')}>Stop</button>
      <span class="muted" role="status">{request ? 'Waiting for you' : app.selfCheckText}</span>
    {:else}
      <RfButton isMain onclick={run}>Run the self-check</RfButton>
    {/if}
    {#if result}
      {@const { transcript } = result}
      <button onclick={() => offer(() => new File([transcript], 'self-check.txt'))}>Save the transcript…</button>
    {/if}
  </div>
  {#if request}
    <Notice tone="warn">
      <div class="row">
        <span class="fill">RF is off. {request}</span>
        <RfButton onclick={() => answer(false)}>Skip</RfButton>
        <RfButton isMain onclick={() => answer(true)}>Done</RfButton>
      </div>
    </Notice>
  {/if}
  {#if result}
    <Notice tone={result.passed ? 'good' : 'bad'}>
      {result.passed
        ? `Every check ${result.notChecked.length > 0 ? 'that was made ' : ''}passed`
        : 'Some checks failed'}{wasSimulated(saved.bench, result.outcomes) ? ', on simulated instruments' : ''}. The
      transcript is in {result.path}
    </Notice>
    {#each selfCheckSummary(result) as { title, lines } (title)}
      <section aria-label={title}>
        <h2>{title}</h2>
        <ul>
          {#each lines as line, index (index)}<li>{line}</li>{/each}
        </ul>
      </section>
    {/each}
    {@const rows = result.outcomes.map(({ instrument, check, passed, detail }) => [
      passed ? 'pass' : 'fail',
      instrument,
      check,
      detail,
    ])}
    <DataTable table={{ title: 'Checks', head: ['Verdict', 'Instrument', 'Check', 'Detail'], rows, wordColumns: 4 }} />
  {/if}
</section>

<style>
  ul {
    margin: 2px 0 0;
    padding-left: 20px;
  }
</style>
