<script lang="ts">
  import { GLOSSARY, type GlossaryTerm } from '../../../shared/base/glossary';

  const { term, text = term }: { term: GlossaryTerm; text?: string } = $props();
  const id = $props.id();
  let place = $state<{ left: number; top: number } | null>(null);

  function show({ currentTarget }: Event) {
    const { left, bottom } = (currentTarget as HTMLElement).getBoundingClientRect();
    place = { left: Math.min(left, innerWidth - 330), top: Math.min(bottom + 4, innerHeight - 130) };
  }
  const hide = () => (place = null);
</script>

<button
  type="button"
  aria-describedby={id}
  onmouseenter={show}
  onfocus={show}
  onmouseleave={hide}
  onblur={hide}
  onkeydown={({ key }) => key === 'Escape' && hide()}
>
  {text}
</button><span {id} role="tooltip" hidden={!place} style:left="{place?.left}px" style:top="{place?.top}px">
  {GLOSSARY[term]}
</span>

<style>
  button,
  button:hover:enabled,
  button:disabled {
    min-height: 0;
    padding: 0;
    border: 0;
    background: none;
    text-decoration: underline dotted;
    opacity: 1;
    cursor: help;
  }
  span {
    position: fixed;
    z-index: 10;
    width: 320px;
    padding: 8px 10px;
    border-radius: 6px;
    background: var(--text);
    color: var(--panel);
    font-size: 0.93rem;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
</style>
