<script lang="ts">
  import { untrack } from 'svelte';
  import { parseJsonText } from '../../shared/formats/json-text';
  import Badge from '../components/Badge.svelte';
  import BenchSelect from '../components/BenchSelect.svelte';
  import FileButton from '../components/FileButton.svelte';
  import Toggle from '../components/Toggle.svelte';
  import { app } from '../lib/app.svelte';
  import { offer } from '../lib/files';
  import { call } from '../lib/workstation';
  import CalibrationTab from './CalibrationTab.svelte';
  import CommandLogTab from './CommandLogTab.svelte';
  import { draftOf, newDraft, withChamberFacts, type BenchDraft } from './draft';
  import InstrumentsTab from './InstrumentsTab.svelte';
  import { saveBench, selectBench } from './save-bench';
  import SelfCheckTab from './SelfCheckTab.svelte';

  const TABS = ['Instruments', 'Calibration', 'Self-check', 'Command log'] as const;
  let tab = $state<(typeof TABS)[number]>('Instruments');

  const saved = $derived(app.bench);
  let draft = $state<BenchDraft>(newDraft());
  let isNew = $state(false);
  const isLocked = $derived(!isNew && Boolean(saved?.isBuiltIn));
  const isChanged = $derived(isNew || JSON.stringify(draft) !== JSON.stringify(saved?.bench));

  const revert = () => ([draft, isNew] = [saved ? draftOf(saved.bench) : newDraft(), !saved]);
  const begin = (from: BenchDraft) => ([draft, isNew, tab] = [from, true, 'Instruments']);
  $effect.pre(() => (void saved, void untrack(revert)));

  const save = () => saveBench(withChamberFacts(draft, saved?.bench), isNew ? undefined : saved?.id);

  async function remove() {
    const { id, bench } = saved!;
    await app.attempt(() => call('deleteBench', { id }));
    await selectBench('virtual');
    app.toast = {
      tone: 'good',
      message: `Deleted ${bench.name}.`,
      action: { label: 'Undo', run: () => saveBench(bench) },
    };
  }

  const importFile = (file: File) => app.attempt(async () => saveBench(parseJsonText(await file.text(), file.name)));
</script>

<div class="screen">
  <header class="fields">
    <h1>Bench</h1>
    {#if isChanged}
      <Badge tone="plain" text="Not saved" />
      <span class="fill"></span>
      <button onclick={revert}>Discard changes</button>
      <button class="primary" onclick={save}>Save the bench</button>
    {:else if saved}
      <BenchSelect width={26} />
      <Toggle label="Part" options={TABS.map((name) => [name, name] as const)} bind:value={tab} />
      <span class="fill"></span>
      <FileButton text="Import…" accept=".json" onfiles={([file]) => importFile(file!)} />
      <button onclick={() => offer(() => new File([JSON.stringify(saved.bench, null, 2)], 'bench.json'))}>
        Export…
      </button>
      <button onclick={() => begin({ ...draftOf(saved.bench), name: `${saved.bench.name}, copy` })}>Copy</button>
      {#if !saved.isBuiltIn}<button onclick={remove}>Delete</button>{/if}
      <button class="primary" onclick={() => begin(newDraft())}>New bench</button>
    {/if}
  </header>
  <div class="stack fill scrolls">
    {#if tab === 'Instruments' || !saved}
      {#if isLocked}<p class="muted">
          This bench is built in, and simulated. Copy it to change it, or press New bench for your own instruments.
        </p>{/if}
      {#key isNew || saved?.id}<InstrumentsTab bind:bench={draft} {isLocked} />{/key}
    {:else if tab === 'Calibration'}
      <CalibrationTab {saved} />
    {:else if tab === 'Self-check'}
      {#key saved.id}<SelfCheckTab {saved} />{/key}
    {:else}
      <CommandLogTab />
    {/if}
  </div>
</div>

<style>
  header {
    min-height: 46px;
  }
  h1 {
    margin-right: 8px;
  }
</style>
