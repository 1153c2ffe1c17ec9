<script lang="ts">
  import { messageOf } from '../../shared/base/errors';
  import { chooseSources, compared } from '../compare/compare-view.svelte';
  import Dialog from '../components/basic/Dialog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { opened } from './open-file.svelte';

  const { onclose }: { onclose: () => void } = $props();
  let name = $state(opened.file!.name);
  let error = $state('');
  const label = $state({ device: '', serial: '', firmware: '', band: undefined as number | undefined, date: '' });

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    try {
      const { file, settings } = opened;
      await call('keepCurve', { name, file: file!, settings, label: { ...label, date: label.date || undefined } });
      chooseSources([...compared.sources, name.trim()]);
      app.show('Compare');
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Dialog title="Keep this curve for comparisons" {onclose}>
  <form class="stack" {onsubmit}>
    <div class="fields">
      <TextField label="Name" width={28} required bind:value={name} />
      <TextField label="Device" width={24} required bind:value={label.device} />
      <TextField label="Serial" width={12} bind:value={label.serial} />
      <TextField label="Firmware" width={12} bind:value={label.firmware} />
      <NumberField label="Band" bind:value={label.band} />
      <TextField label="Measured on" type="date" bind:value={label.date} />
    </div>
    {#if error}<Notice tone="bad">{error}</Notice>{/if}
    <div class="row">
      <span class="fill"></span>
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary">Keep and compare</button>
    </div>
  </form>
</Dialog>
