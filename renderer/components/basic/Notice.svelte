<script lang="ts">
  import type { Snippet } from 'svelte';

  const { tone, children }: { tone: 'good' | 'warn' | 'bad'; children: Snippet } = $props();
</script>

<div
  role={tone === 'bad' ? 'alert' : 'status'}
  style:background="var(--{tone}-fill)"
  style:border-color="var(--{tone})"
>
  {@render children()}
</div>

<style>
  div {
    flex: none;
    padding: 5px 10px;
    border-left: 4px solid;
    border-radius: 4px;
    overflow-wrap: anywhere;
  }
</style>
