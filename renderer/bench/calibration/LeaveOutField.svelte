<script lang="ts">
  import TextField from '../../components/forms/TextField.svelte';
  import { job } from './calibration-job.svelte';

  let { name = $bindable() }: { name: string } = $props();
  const listId = $props.id();
</script>

<TextField label="Leave out a file or sweep" list={listId} bind:value={name} />
<datalist id={listId}>
  {#each job.chosen?.files ?? [] as file, index (index)}<option value={file.name}></option>{/each}
</datalist>
