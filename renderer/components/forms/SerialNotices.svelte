<script lang="ts">
  import { Answer } from '../../lib/answer.svelte';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';

  /** With `lot`, a serial that the lot already has is named as a retest. */
  const { serial, lot }: { serial: string; lot?: string } = $props();
  const checked = new Answer(() => (void app.storeVersion, call('checkSerial', { serial, lot })));
</script>

{#each checked.value?.notices ?? [] as notice (notice)}<p class="small" role="status">{notice}</p>{/each}

<style>
  p {
    color: var(--warn);
    overflow-wrap: anywhere;
  }
</style>
