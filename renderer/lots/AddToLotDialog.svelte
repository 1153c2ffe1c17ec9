<script lang="ts">
  import { formatCount } from '../../shared/base/format';
  import TextField from '../components/forms/TextField.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { call } from '../lib/workstation';
  import FormDialog from './FormDialog.svelte';
  import { openLot } from './lot-view.svelte';

  const { ids, onclose }: { ids: string[]; onclose: () => void } = $props();
  let typed = $state('');
  const name = $derived(typed.trim());
  const lots = new Answer(() => call('listLots'));

  async function add() {
    const chosen = name;
    await call('addToLot', { name: chosen, ids });
    openLot(chosen);
  }
</script>

<FormDialog title="Put {formatCount(ids.length, 'campaign')} into a lot" action="Put into the lot" work={add} {onclose}>
  <TextField label="Lot name" path="name" required list="lot-names" bind:value={typed} />
  <datalist id="lot-names">
    {#each lots.value ?? [] as lot (lot.name)}<option value={lot.name}></option>{/each}
  </datalist>
  <p class="muted">
    {lots.value?.some((lot) => lot.name === name)
      ? 'That lot exists. A serial that it already has counts as a retest.'
      : 'A new name makes a new lot, with the plan of the first campaign.'}
  </p>
</FormDialog>
