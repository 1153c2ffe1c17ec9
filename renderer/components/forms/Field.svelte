<script lang="ts" module>
  import type { GlossaryTerm } from '../../../shared/base/glossary';

  export interface FieldProps {
    label: string;
    /** Explained on hover, and to a screen reader. */
    term?: GlossaryTerm;
    /** In characters. */
    width?: number;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { GLOSSARY } from '../../../shared/base/glossary';

  const { label, term, width, children }: FieldProps & { children: Snippet<[{ id: string; title?: string }]> } =
    $props();
  const id = $props.id();
  const title = $derived(term && GLOSSARY[term]);
</script>

<div style:min-width={width && `${width}ch`} class:sized={width}>
  <label for={id} class="muted small" class:explained={term} {title}>{label}</label>
  {@render children({ id, title })}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  label {
    white-space: nowrap;
  }
  .sized > :global(:not(label)) {
    width: 0;
    min-width: 100%;
  }
  .explained {
    text-decoration: underline dotted;
    cursor: help;
  }
</style>
