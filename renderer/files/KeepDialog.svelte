<script lang="ts">
  import { messageOf } from '../../shared/base/errors';
  import { faultsIn, type FieldFault } from '../../shared/base/field-faults';
  import { parseKeptCurve } from '../../shared/files/kept-curve';
  import { withoutFlags } from '../../shared/base/without-flags';
  import { chooseSources, compared } from '../compare/compare-view.svelte';
  import Dialog from '../components/basic/Dialog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import { FormFaults } from '../components/forms/form-faults.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { opened } from './open-file.svelte';

  const { onclose }: { onclose: () => void } = $props();
  let name = $state(opened.file!.name);
  let refusal = $state<FieldFault[]>([]);
  const faults = new FormFaults(() => refusal);
  const label = $state({ device: '', serial: '', firmware: '', band: undefined as number | undefined, date: '' });

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    try {
      const curve = { file: opened.file!, settings: opened.stated, label: { ...label, date: label.date || undefined } };
      // Checked here first, so that a file that is too large is not sent.
      parseKeptCurve({ ...curve, simulated: false });
      await call('keepCurve', { name, ...curve });
      chooseSources([...compared.sources, name.trim()]);
      app.show('Compare');
    } catch (cause) {
      refusal = faultsIn(withoutFlags(messageOf(cause))).map((fault) =>
        fault.path === 'file' ? { path: '', message: `This file is too large: ${fault.message}.` } : fault,
      );
    }
  }
</script>

<Dialog title="Keep this curve for comparisons" {onclose}>
  <form class="stack" {onsubmit}>
    <div class="fields">
      <TextField label="Name" path="name" width={28} required bind:value={name} />
      <TextField label="Device" path="label.device" width={24} required bind:value={label.device} />
      <TextField label="Serial" path="label.serial" width={12} bind:value={label.serial} />
      <TextField label="Firmware" path="label.firmware" width={12} bind:value={label.firmware} />
      <NumberField label="Band" path="label.band" bind:value={label.band} />
      <TextField label="Measured on" path="label.date" type="date" bind:value={label.date} />
    </div>
    {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
    <div class="row">
      <span class="fill"></span>
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary">Keep and compare</button>
    </div>
  </form>
</Dialog>
