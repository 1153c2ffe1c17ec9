<script lang="ts">
  import { answeredWith } from '../../shared/api/sent-reading';
  import { withoutFlags } from '../../shared/base/without-flags';
  import Notice from '../components/basic/Notice.svelte';
  import { opened } from './open-file.svelte';
  import { reading } from './reading.svelte';

  /** Stands where the chart would: a slow read, a refusal, or a question with its answers. */
  const problem = $derived(reading.error ?? reading.value?.problem);
</script>

<div class="stack fill scrolls">
  {#if reading.progress}
    <section class="panel row" aria-label="Reading in progress">
      <span>{reading.progress.doing} the file</span>
      <progress class="fill" aria-label="{reading.progress.doing} the file" value={reading.progress.share}></progress>
      <button onclick={() => reading.cancel()}>Cancel</button>
    </section>
  {:else}
    {#if reading.isCancelled}
      <Notice tone="warn">The read was cancelled.</Notice>
    {:else if problem}
      <Notice tone={reading.value?.choices.length ? 'warn' : 'bad'}>{withoutFlags(problem)}</Notice>
    {/if}
    {#if reading.isCancelled || reading.error}
      <div><button onclick={() => reading.again()}>Read again</button></div>
    {:else if reading.value?.choices.length}
      <div class="fields" role="group" aria-label="Answers">
        {#each reading.value.choices as choice, index (index)}
          <button
            disabled={reading.isPending}
            onclick={() => (opened.settings = answeredWith(opened.settings, choice))}
          >
            {withoutFlags(choice.label)}
          </button>
        {/each}
      </div>
    {/if}
  {/if}
</div>

<style>
  .fields button {
    max-width: 100%;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
