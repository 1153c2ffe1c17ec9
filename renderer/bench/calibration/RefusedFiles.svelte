<script lang="ts">
  import { formatCount } from '../../../shared/base/format';
  import { job } from './calibration-job.svelte';
  import LeaveOutField from './LeaveOutField.svelte';

  /** `form` is the wizard's span and efficiency as they now stand, or null while they have a fault. */
  const { form }: { form: object | null } = $props();
  const { files, choices } = $derived(job.chosen!);
  let name = $state('');
  let keepAll = $derived(choices.keepAll ?? false);

  const readAgain = () =>
    job.readAgain({ keepAll, leaveOut: [...(choices.leaveOut ?? []), name.trim()].filter(Boolean) }, form!);
  const readAnew = () => job.read(job.chosen!.benchId, job.chosen!.loading, files, form!);
</script>

<section class="panel fields" aria-label="The files that were refused">
  <LeaveOutField bind:name />
  <label><input type="checkbox" bind:checked={keepAll} /> Keep all that lies far from the rest</label>
  <button disabled={!form} onclick={readAgain}>Read the {formatCount(files.length, 'file')} again</button>
  {#if Object.keys(choices).length > 0}
    <button disabled={!form} onclick={readAnew}>Read without my choices</button>
  {/if}
</section>
