<script lang="ts">
  import TextField from './TextField.svelte';

  let { value = $bindable(), takesFocus = false }: { value: string; takesFocus?: boolean } = $props();

  /** A scanner ends its text with Enter. That goes on to the next field, and never to a button. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    const controls = [...document.querySelectorAll<HTMLElement>('input:enabled, select:enabled')];
    controls[controls.indexOf(event.currentTarget) + 1]?.focus();
  }
</script>

<TextField
  label="Serial"
  path="device.serial"
  width={Math.min(44, Math.max(14, value.length + 6))}
  bind:value
  {onkeydown}
  {@attach (input: HTMLInputElement) => void (takesFocus && input.focus())}
/>
