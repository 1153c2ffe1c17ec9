<script lang="ts">
  import TextField from './TextField.svelte';

  let { value = $bindable(), takesFocus = false }: { value: string; takesFocus?: boolean } = $props();

  /** A scanner ends its text with Enter. That goes on to a text field, but to no list, where a second scan would choose. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    const controls = [...document.querySelectorAll<HTMLElement>('input:enabled, select:enabled')];
    const next = controls[controls.indexOf(event.currentTarget) + 1];
    if (next instanceof HTMLInputElement) next.focus();
    else event.currentTarget.select();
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
