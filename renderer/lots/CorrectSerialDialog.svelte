<script lang="ts">
  import SerialNotices from '../components/forms/SerialNotices.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { call } from '../lib/workstation';
  import FormDialog from './FormDialog.svelte';

  type Props = { id: string; from: string; lot?: string; ondone: () => void; onclose: () => void };
  const { id, from, lot, ondone, onclose }: Props = $props();
  let serial = $state('');
  let reason = $state('');
</script>

<FormDialog
  title={from ? `Correct the serial ${from}` : 'Give the campaign a serial'}
  action="Correct it"
  work={() => call('correctSerial', { id, serial, reason }).then(ondone)}
  {onclose}
>
  <div class="fields">
    <TextField
      label="Right serial"
      path="serial"
      width={Math.min(56, Math.max(22, from.length + 6))}
      maxlength={200}
      required
      bind:value={serial}
    />
    <TextField label="Reason" width={32} maxlength={500} bind:value={reason} />
  </div>
  {#if serial.trim()}<SerialNotices {serial} {lot} />{/if}
  <p class="muted">The campaign's log keeps both serials, the time and the reason.</p>
</FormDialog>
