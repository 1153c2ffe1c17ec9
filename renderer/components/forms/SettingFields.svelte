<script lang="ts">
  import NumberField from './NumberField.svelte';
  import SelectField from './SelectField.svelte';
  import TextField from './TextField.svelte';
  import type { FormField } from '../../../shared/base/form';
  import PercentField from './PercentField.svelte';

  interface Props {
    draft: Record<string, unknown>;
    settings: FormField[];
    /** Where the draft lies in what the form writes. Left out, it is the whole. */
    path?: string;
  }
  let { draft = $bindable(), settings, path }: Props = $props();
</script>

{#each settings as { key, label, kind, hint, width, term }, index (key)}
  {@const place = { path: path ? `${path}.${key}` : key, group: index === 0 ? path : undefined }}
  {#if kind === 'number'}
    <NumberField
      {label}
      {...place}
      {term}
      {width}
      placeholder={hint}
      bind:value={() => draft[key] as number | undefined, (value) => (draft[key] = value)}
    />
  {:else if kind === 'percent'}
    <PercentField
      {label}
      {...place}
      {term}
      placeholder={hint}
      bind:ratio={() => draft[key] as number | undefined, (value) => (draft[key] = value)}
    />
  {:else if kind === 'text'}
    <TextField
      {label}
      {...place}
      {term}
      {width}
      placeholder={hint}
      bind:value={() => draft[key] as string | undefined, (value) => (draft[key] = value || undefined)}
    />
  {:else if kind === 'words'}
    <TextField
      {label}
      {...place}
      placeholder={hint}
      bind:value={
        () => (draft[key] as string[] | undefined)?.join(' '), (value) => (draft[key] = value?.split(/[\s,]+/))
      }
    />
  {:else}
    <!-- The option that leaves a setting out has become null if it came as JSON. -->
    <SelectField
      {label}
      {...place}
      options={kind.map(([value, text]) => [value ?? undefined, text] as const)}
      bind:value={draft[key]}
    />
  {/if}
{/each}
