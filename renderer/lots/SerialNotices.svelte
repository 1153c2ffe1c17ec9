<script lang="ts">
  import Notice from '../components/basic/Notice.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';

  const { serial, lot }: { serial: string; lot?: string } = $props();
  const check = new Answer(() => call('checkSerial', { serial, lot }));
</script>

{#each check.value?.notices ?? [] as notice (notice)}<Notice tone="warn">{notice}</Notice>{/each}
