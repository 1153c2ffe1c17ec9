<script lang="ts">
  import { termIn } from '../../../shared/base/glossary';
  import Term from './Term.svelte';

  const { text }: { text: string } = $props();
  const term = $derived(termIn(text));
</script>

{#if term}<Term {term} {text} />{:else}{text}{/if}
