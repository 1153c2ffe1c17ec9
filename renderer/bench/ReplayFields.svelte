<script lang="ts">
  import { levelAt } from '../../shared/methods/common/curve';
  import { formatCount, formatDbm } from '../../shared/base/format';
  import { harmonicMeanDbm, type Replay, type ReplayFileKind } from '../../shared/bench/replay';
  import FileButton from '../components/forms/FileButton.svelte';
  import { app } from '../lib/app.svelte';
  import { toSentFile } from '../lib/files';
  import { call } from '../lib/workstation';
  import SettingFields from '../components/forms/SettingFields.svelte';
  import { REPLAY_SETTINGS, type Draft } from './settings';

  let { virtual = $bindable(), isLocked }: { virtual: Draft; isLocked: boolean } = $props();
  const replay = $derived(virtual.replay as Replay | undefined);
  const curve = $derived(replay?.conducted?.map(([levelDbm, pod]) => ({ levelDbm, pod, subframes: 0 })));

  /** By what was read, so that they go when it does. */
  let warnings = $state<Record<string, string[]>>({});

  const read = (file: File, kind: ReplayFileKind) =>
    app.attempt(async () => {
      const reading = await call('readReplayFile', { file: await toSentFile(file), kind, bler: replay?.bler });
      warnings[`${kind} ${file.name}`] = reading.warnings;
      if (kind === 'stepped') delete replay?.secondThresholdsDbm;
      virtual.replay = { ...replay, ...reading.part };
      virtual.deadAntenna = false;
      if (app.toast?.tone === 'bad') app.toast = null;
    });

  function removeCurve() {
    delete replay!.conducted;
    delete replay!.conductedName;
  }
</script>

{#snippet cautions(key: string)}
  {#each warnings[key] ?? [] as warning (warning)}<p class="muted">Warning: {warning}</p>{/each}
{/snippet}

<fieldset class="fields" disabled={isLocked}>
  <FileButton text="Replay thresholds…" onfiles={([file]) => read(file!, 'stepped')} />
  {#if replay}
    <FileButton text="Conducted curve…" onfiles={([file]) => read(file!, 'conducted')} />
    {#if curve}<button onclick={removeCurve}>Remove the curve</button>{/if}
    <button onclick={() => delete virtual.replay}>Remove the replay</button>
  {:else}
    <p class="muted">Plays your own stepped thresholds in place of the virtual device.</p>
  {/if}
</fieldset>
{#if replay}
  <div data-testid="replay">
    <p>
      {replay.thresholdsName ?? 'Replay'}: {formatCount(replay.thresholdsDbm.length, 'threshold')}, with a harmonic mean
      of {formatDbm(harmonicMeanDbm(replay.thresholdsDbm))}.
      {#if replay.secondThresholdsDbm}The second stream's is {formatDbm(
          harmonicMeanDbm(replay.secondThresholdsDbm),
        )}.{/if}
    </p>
    {@render cautions(`stepped ${replay.thresholdsName}`)}
    {#if curve}
      <p>
        {replay.conductedName ?? 'Conducted curve'}: 50 % at {formatDbm(levelAt(curve, 0.5))}, 95 % at
        {formatDbm(levelAt(curve, 0.95))}.
      </p>
      {@render cautions(`conducted ${replay.conductedName}`)}
    {:else}
      <p class="muted">Without a conducted curve, this bench cannot be measured by cable.</p>
    {/if}
  </div>
  <fieldset class="fields" disabled={isLocked}>
    <SettingFields bind:draft={() => replay, () => {}} path="virtual.replay" settings={REPLAY_SETTINGS} />
  </fieldset>
{/if}
