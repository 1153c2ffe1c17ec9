<script lang="ts">
  import { untrack } from 'svelte';
  import type { SavedBench } from '../../shared/api/calls/bench';
  import { parseJson } from '../../shared/formats/json';
  import Badge from '../components/basic/Badge.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import BenchSelect from '../components/forms/BenchSelect.svelte';
  import FileButton from '../components/forms/FileButton.svelte';
  import Toggle from '../components/forms/Toggle.svelte';
  import { app } from '../lib/app.svelte';
  import { offer } from '../lib/files';
  import { call } from '../lib/workstation';
  import CalibrationTab from './CalibrationTab.svelte';
  import CommandLogTab from './CommandLogTab.svelte';
  import { draftOf, newDraft, withChamberFacts, type BenchDraft } from './draft';
  import InstrumentsTab from './InstrumentsTab.svelte';
  import { kept } from './kept.svelte';
  import { Refusal } from './refusal.svelte';
  import { saveBench, selectBench } from './save-bench';
  import SelfCheckTab from './SelfCheckTab.svelte';

  const TABS = ['Instruments', 'Calibration', 'Self-check', 'Command log'] as const;
  const isChecking = kept.selfCheck && !kept.selfCheck.result;
  let tab = $state<(typeof TABS)[number]>(isChecking ? 'Self-check' : 'Instruments');

  const saved = $derived(app.bench);
  const isLocked = $derived(!kept.isNew && Boolean(saved?.isBuiltIn));
  const isChanged = $derived(kept.isNew || JSON.stringify(kept.draft) !== JSON.stringify(saved?.bench));

  const refusal = new Refusal(() => kept.draft);
  const faults = new FormFaults(() => (isChanged ? refusal.faults : []));

  function revert() {
    kept.origin = JSON.stringify(saved ?? null);
    [kept.draft, kept.isNew] = [saved ? draftOf(saved.bench) : newDraft(), !saved];
  }
  const begin = (from: BenchDraft) => ([kept.draft, kept.isNew, tab] = [from, true, 'Instruments']);

  /** Sets the edits of the bench that was chosen aside, and takes up those of the one that is. */
  function turnTo(origin: string) {
    const before: SavedBench | null = JSON.parse(kept.origin ?? 'null');
    if (before && JSON.stringify(kept.draft) !== JSON.stringify(before.bench))
      kept.setAside.set(kept.origin!, kept.draft);
    revert();
    kept.draft = kept.setAside.get(origin) ?? kept.draft;
    kept.setAside.delete(origin);
  }
  // A new bench is no other's edit, so it stays whichever is chosen meanwhile.
  $effect.pre(() => {
    const origin = JSON.stringify(saved ?? null);
    untrack(() => origin !== kept.origin && !(kept.isNew && kept.origin !== 'null') && turnTo(origin));
  });

  async function save() {
    const { origin, isNew } = kept;
    if (await saveBench(withChamberFacts(kept.draft, saved?.bench), isNew ? undefined : saved?.id, refusal)) {
      kept.setAside.delete(origin!);
      revert();
    } else document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }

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

  const importFile = (file: File) =>
    app.attempt(async () => saveBench(parseJson(new Uint8Array(await file.arrayBuffer()), file.name)));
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
  {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
  <div class="stack fill scrolls">
    {#if tab === 'Instruments' || !saved}
      {#if isLocked}<p class="muted">
          This bench is built in, and simulated. Copy it to change it, or press New bench for your own instruments.
        </p>{/if}
      {#key kept.isNew || saved?.id}<InstrumentsTab bind:bench={kept.draft} {isLocked} {faults} />{/key}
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
