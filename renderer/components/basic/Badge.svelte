<script lang="ts">
  const { tone = 'warn', text }: { tone?: 'good' | 'warn' | 'bad' | 'plain'; text: string } = $props();
</script>

<span style:color="var(--{tone}, var(--muted))" style:background="var(--{tone}-fill, none)">{text}</span>

<style>
  span {
    flex: none;
    padding: 0 7px;
    border: 1px solid;
    border-radius: 4px;
    font-size: 0.8rem;
    font-weight: 600;
    text-transform: uppercase;
    white-space: nowrap;
  }
</style>
