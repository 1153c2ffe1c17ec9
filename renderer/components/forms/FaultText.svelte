<script lang="ts">
  const { id, text }: { id?: string; text: string } = $props();
</script>

<span {id} class="field-fault small" role="alert">{text}</span>

<style>
  span {
    display: block;
    margin-top: 2px;
    max-width: 30ch;
    color: var(--bad);
  }
  /* The row's controls stay in line, with the message below its own. */
  :global(.fields:has(> * > .field-fault)) {
    align-items: start;
  }
  :global(.fields:has(> * > .field-fault) > button) {
    margin-top: 1.2rem;
  }
</style>
