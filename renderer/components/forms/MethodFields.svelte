<script lang="ts">
  import { fieldsOf } from '../../../shared/base/form';
  import type { z } from '../../../shared/base/validate';
  import type { Plan } from '../../../shared/campaign/plan';
  import { methodNamed, METHODS } from '../../../shared/methods';
  import SettingFields from './SettingFields.svelte';

  /** The settings of the plan's methods, drawn from their schemas. */
  const { plan }: { plan: Plan } = $props();
  const parts = $derived(plan as unknown as Record<string, Record<string, unknown>>);
  const chosen = $derived(METHODS.filter((name) => plan.methods.includes(name)).map(methodNamed));
  /** Methods may share a key. */
  const schemas = $derived(new Map(chosen.flatMap(({ settings }) => Object.entries(settings))));
</script>

{#each schemas as [key, schema] (key)}
  <SettingFields
    bind:draft={() => parts[key]!, (draft) => (parts[key] = draft)}
    path={key}
    settings={fieldsOf(schema as z.ZodType)}
  />
{/each}
