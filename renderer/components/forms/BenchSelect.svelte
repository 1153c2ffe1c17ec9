<script lang="ts">
  import { app } from '../../lib/app.svelte';
  import SelectField from './SelectField.svelte';

  const { width = 15 }: { width?: number } = $props();
</script>

<SelectField
  label="Bench"
  {width}
  options={app.benches.map(({ id, bench }) => [id, bench.name] as const)}
  bind:value={() => app.bench?.id ?? '', (benchId) => app.prefer({ benchId })}
/>
