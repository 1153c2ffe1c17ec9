<script lang="ts">
  import { app } from '../lib/app.svelte';
  import SelectField from './SelectField.svelte';
</script>

<SelectField
  label="Bench"
  width={15}
  options={app.benches.map(({ id, bench }) => [id, bench.name] as const)}
  bind:value={() => app.bench?.id ?? '', (benchId) => app.prefer({ benchId })}
/>
