<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { deafToScanners, isConfirmKey, SETTLE_MS } from './input-guards';

  /** For whatever switches RF on: it takes a click or a confirming key, and never a bare Enter or Space. */
  interface Props extends HTMLButtonAttributes {
    /** The one that F9 presses, wherever the focus is. */
    isMain?: boolean;
    /** False while the same button does something harmless, as Pause does. */
    switchesOn?: boolean;
  }
  const { isMain = false, switchesOn = true, children, ...attributes }: Props = $props();
  let button: HTMLButtonElement;

  /** A key that was meant for what stood here before must not press this. */
  let quietUntilMs = 0;
  $effect(() => {
    if (isMain) quietUntilMs = performance.now() + SETTLE_MS;
  });

  function onkeydown(event: KeyboardEvent) {
    if (!switchesOn || !isConfirmKey(event) || document.querySelector('dialog[open]')) return;
    const isForFocused = event.key === 'Enter' && event.target instanceof HTMLButtonElement;
    if (isForFocused ? event.target !== button : !isMain || event.timeStamp < quietUntilMs) return;
    event.preventDefault();
    button.click();
  }
</script>

<svelte:window {onkeydown} />

<button
  type="button"
  class:primary={isMain}
  aria-keyshortcuts={switchesOn ? `${isMain ? 'F9 ' : ''}Control+Enter` : undefined}
  data-once
  {...attributes}
  bind:this={button}
  {@attach switchesOn && deafToScanners}
>
  {@render children?.()}
  {#if switchesOn}<kbd aria-hidden="true" class:on-focus={!isMain}>{isMain ? 'F9' : 'Ctrl+Enter'}</kbd>{/if}
</button>

<style>
  button:not(:focus-visible) .on-focus {
    display: none;
  }
</style>
