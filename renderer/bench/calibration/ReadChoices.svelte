<script lang="ts">
  import { isNamed } from '../../../shared/bench/calibration/files/names';
  import type { ChamberRead } from '../../../shared/bench/calibration/read-account';
  import { job, type Choices } from './calibration-job.svelte';
  import LeaveOutField from './LeaveOutField.svelte';
  import PortFields from './PortFields.svelte';

  const { read, choices }: { read: ChamberRead; choices: Choices } = $props();

  let referencePort = $derived(choices.referencePort ?? read.referencePorts[0]);
  let fixedPort = $derived(choices.fixedPort);
  let correctsMismatch = $derived(choices.correctsMismatch ?? true);
  let keepSpikes = $derived(choices.keepSpikes ?? choices.keepAll ?? false);
  /** Those whose use the user has turned round. */
  let turned = $state<string[]>([]);
  let another = $state('');

  const doubtful = $derived([
    ...read.leftOut.filter(({ canKeep }) => canKeep).map(({ name }) => ({ name, isUsed: false })),
    ...read.kept.map(({ name }) => ({ name, isUsed: true })),
  ]);
  const turn = (name: string) =>
    (turned = turned.includes(name) ? turned.filter((each) => each !== name) : [...turned, name]);

  function readAgain() {
    const { leaveOut = [] } = choices;
    const wasAsked = (name: string) => isNamed(leaveOut, name);
    const used = doubtful.filter(({ name, isUsed }) => isUsed !== turned.includes(name)).map(({ name }) => name);
    // Files that hold one pair of ports each may name it differently, so a port that was not changed is not stated.
    const isStated = fixedPort !== undefined || referencePort !== read.referencePorts[0];
    void job.readAgain({
      ...(isStated && { referencePort }),
      ...{ fixedPort, correctsMismatch, keepSpikes, keepAll: false },
      keep: used.filter((name) => !wasAsked(name)),
      leaveOut: [...leaveOut.filter((given) => !isNamed([given], ...used)), another.trim()].filter(Boolean),
    });
  }
</script>

<h3>Read them another way</h3>
<div class="fields"><PortFields ports={read.ports} bind:referencePort bind:fixedPort /></div>
{#if read.mismatchCorrected || choices.correctsMismatch === false}
  <label><input type="checkbox" bind:checked={correctsMismatch} /> Correct the mismatch</label>
{/if}
{#if read.pointsLeftOutCount > 0 || choices.keepSpikes || choices.keepAll}
  <label><input type="checkbox" bind:checked={keepSpikes} /> Keep the spikes</label>
{/if}
{#each doubtful as { name, isUsed }, index (index)}
  <label><input type="checkbox" checked={isUsed} onchange={() => turn(name)} /> Use {name}</label>
{/each}
<div class="fields">
  <LeaveOutField bind:name={another} />
  <button onclick={readAgain}>Read again</button>
</div>

<style>
  label {
    overflow-wrap: anywhere;
  }
</style>
