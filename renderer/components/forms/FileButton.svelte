<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  type Props = Pick<HTMLInputAttributes, 'accept' | 'multiple' | 'webkitdirectory'> & {
    text: string;
    primary?: boolean;
    onfiles: (files: File[]) => unknown;
  };
  const { text, primary = false, onfiles, ...attributes }: Props = $props();
  let input: HTMLInputElement;

  function onchange() {
    const files = [...(input.files ?? [])];
    // So that choosing the same file again counts as a change.
    input.value = '';
    if (files.length > 0) onfiles(files);
  }
</script>

<button type="button" class:primary onclick={() => input.click()}>{text}</button>
<input type="file" hidden aria-label={text} bind:this={input} {onchange} {...attributes} />
