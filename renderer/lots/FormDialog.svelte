<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../shared/base/errors';
  import { faultsIn } from '../../shared/base/field-faults';
  import Dialog from '../components/basic/Dialog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import { FormFaults } from '../components/forms/form-faults.svelte';

  /** Closes once `work` has succeeded. Its error is shown inside, and what was typed stays. */
  type Props = { title: string; action: string; work: () => Promise<unknown>; onclose: () => void; children: Snippet };
  const { title, action, work, onclose, children }: Props = $props();
  let error = $state('');
  let isBusy = $state(false);
  const faults = new FormFaults(() => faultsIn(error));

  async function submit(form: HTMLFormElement) {
    if (isBusy || !form.reportValidity()) return;
    isBusy = true;
    await work().then(onclose, (cause: unknown) => (error = messageOf(cause)));
    isBusy = false;
  }
</script>

<Dialog {title} {onclose}>
  <!-- With no submit button, a scanner's Enter changes no record. -->
  <form class="stack" onsubmit={(event) => event.preventDefault()} oninput={() => (error = '')}>
    {@render children()}
    {#each faults.unplaced as text (text)}<Notice tone="bad">{text}</Notice>{/each}
    <div class="row">
      <span class="fill"></span>
      <button type="button" onclick={onclose}>Cancel</button>
      <button type="button" class="primary" onclick={({ currentTarget }) => submit(currentTarget.form!)}>
        {action}
      </button>
    </div>
  </form>
</Dialog>
