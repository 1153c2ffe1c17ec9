<script lang="ts">
  import type { Snippet } from 'svelte';

  /** Without `onclose`, Escape does not close it. */
  const { title, onclose, children }: { title: string; onclose?: () => void; children: Snippet } = $props();
</script>

<dialog
  aria-label={title}
  {@attach (dialog: HTMLDialogElement) => dialog.showModal()}
  onclose={({ currentTarget }) => (onclose ? onclose() : currentTarget.showModal())}
>
  <div class="stack">
    <h2>{title}</h2>
    {@render children()}
  </div>
</dialog>

<style>
  h2 {
    font-size: 1.2rem;
  }
  .stack {
    gap: 14px;
  }
</style>
