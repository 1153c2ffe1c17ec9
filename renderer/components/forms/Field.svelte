<script lang="ts" module>
  import type { GlossaryTerm } from '../../../shared/base/glossary';
  import type { FaultPlace } from './form-faults.svelte';

  export interface FieldProps extends FaultPlace {
    label: string;
    /** Explained on hover, and to a screen reader. */
    term?: GlossaryTerm;
    /** In characters. */
    width?: number;
    /** It shows a ratio in per cent. */
    isPercent?: boolean;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { faultAtLabel } from '../../../shared/base/field-faults';
  import { GLOSSARY } from '../../../shared/base/glossary';
  import FaultText from './FaultText.svelte';
  import { faultAt } from './form-faults.svelte';

  type Control = { id: string; title?: string; 'aria-invalid'?: true; 'aria-describedby'?: string };
  const { label, term, width, path, group, isPercent, children }: FieldProps & { children: Snippet<[Control]> } =
    $props();
  const id = $props.id();
  const title = $derived(term && GLOSSARY[term]);
  const fault = $derived.by(faultAt(() => ({ path, group })));
</script>

<div style:min-width={width && `${width}ch`} class:sized={width}>
  <label for={id} class="muted small" class:explained={term} {title}>{label}</label>
  {@render children({ id, title, ...(fault && { 'aria-invalid': true, 'aria-describedby': `${id}-fault` }) })}
  {#if fault}<FaultText
      id="{id}-fault"
      text={fault.includes(`${label} is `)
        ? fault.replace(/^./, (first) => first.toUpperCase())
        : faultAtLabel(label, fault, isPercent)}
    />{/if}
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
  .sized > :global(:not(label, .field-fault)) {
    width: 0;
    min-width: 100%;
  }
  .explained {
    text-decoration: underline dotted;
    cursor: help;
  }
</style>
