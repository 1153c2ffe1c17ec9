<script lang="ts">
  import NumberField from './NumberField.svelte';
  import SelectField from './SelectField.svelte';
  import TextField from './TextField.svelte';
  import type { FormField } from '../../../shared/base/form';
  import PercentField from './PercentField.svelte';

  let { draft = $bindable(), settings }: { draft: Record<string, unknown>; settings: FormField[] } = $props();
</script>

{#each settings as { key, label, kind, hint, width, term } (key)}
  {#if kind === 'number'}
    <NumberField
      {label}
      {term}
      {width}
      placeholder={hint}
      bind:value={() => draft[key] as number | undefined, (value) => (draft[key] = value)}
    />
  {:else if kind === 'percent'}
    <PercentField
      {label}
      {term}
      placeholder={hint}
      bind:ratio={() => draft[key] as number | undefined, (value) => (draft[key] = value)}
    />
  {:else if kind === 'text'}
    <TextField
      {label}
      {term}
      {width}
      placeholder={hint}
      bind:value={() => draft[key] as string | undefined, (value) => (draft[key] = value || undefined)}
    />
  {:else if kind === 'words'}
    <TextField
      {label}
      placeholder={hint}
      bind:value={
        () => (draft[key] as string[] | undefined)?.join(' '), (value) => (draft[key] = value?.split(/[\s,]+/))
      }
    />
  {:else}
    <!-- The option that leaves a setting out has become null if it came as JSON. -->
    <SelectField
      {label}
      options={kind.map(([value, text]) => [value ?? undefined, text] as const)}
      bind:value={draft[key]}
    />
  {/if}
{/each}
