<script lang="ts">
  import type { Snippet } from 'svelte';

  /** Without `onclose`, Escape does not close it. */
  const { title, onclose, children }: { title: string; onclose?: () => void; children: Snippet } = $props();

  /** A dialog that is taken out of the page does not hand the focus back by itself. */
  function show(dialog: HTMLDialogElement) {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => queueMicrotask(() => document.activeElement === document.body && opener?.focus());
  }
</script>

<dialog
  aria-label={title}
  {@attach show}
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
    overflow-wrap: anywhere;
  }
  .stack {
    gap: 14px;
  }
</style>
