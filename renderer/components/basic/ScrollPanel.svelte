<script lang="ts">
  import type { Snippet } from 'svelte';

  /** `fills` takes the height that is left; without it, the panel is as high as its place in a grid. */
  const { label, fills = false, children }: { label: string; fills?: boolean; children: Snippet } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<section class="panel stack scrolls" class:fill={fills} aria-label={label} tabindex="0">{@render children()}</section>
