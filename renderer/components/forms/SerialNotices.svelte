<script lang="ts">
  import { Answer } from '../../lib/answer.svelte';
  import { app } from '../../lib/app.svelte';
  import { call } from '../../lib/workstation';

  const { serial }: { serial: string } = $props();
  const checked = new Answer(() => (void app.storeVersion, call('checkSerial', { serial })));
</script>

{#each checked.value?.notices ?? [] as notice (notice)}<p class="small" role="status">{notice}</p>{/each}

<style>
  p {
    color: var(--warn);
    overflow-wrap: anywhere;
  }
</style>
