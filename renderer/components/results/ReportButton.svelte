<script lang="ts">
  import type { ReportFile } from '../../../shared/api/calls/results';
  import { messageOf } from '../../../shared/base/errors';
  import { letterheadSchema, PAPERS } from '../../../shared/present/report/letterhead';
  import { validate } from '../../../shared/base/validate';
  import { app } from '../../lib/app.svelte';
  import { offer, toSentFile } from '../../lib/files';
  import { call } from '../../lib/workstation';
  import Dialog from '../basic/Dialog.svelte';
  import FileButton from '../forms/FileButton.svelte';
  import Notice from '../basic/Notice.svelte';
  import SelectField from '../forms/SelectField.svelte';
  import TextField from '../forms/TextField.svelte';

  const { make, disabled = false }: { make: () => Promise<ReportFile>; disabled?: boolean } = $props();
  let letterhead = $state(app.preferences.letterhead);
  let isOpen = $state(false);
  let isBusy = $state(false);
  let error = $state('');

  async function chooseLogo(file: File) {
    try {
      const { base64 } = await toSentFile(file);
      [letterhead, error] = [validate(letterheadSchema, { ...letterhead, logoBase64: base64 }, 'letterhead'), ''];
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    [isOpen, isBusy] = [false, true];
    await offer(async () => {
      app.preferences = await call('setPreferences', { changes: { letterhead } });
      return make();
    });
    isBusy = false;
  }
</script>

<button disabled={disabled || isBusy} onclick={() => (isOpen = true)}>
  {isBusy ? 'Making the PDF…' : 'PDF report…'}
</button>
{#if isOpen}
  <Dialog title="PDF report" onclose={() => (isOpen = false)}>
    <form class="stack" {onsubmit}>
      <div class="fields">
        <TextField label="Lab's name" width={44} maxlength={200} bind:value={letterhead.labName} />
        <SelectField
          label="Paper"
          options={PAPERS.map((each) => [each, each] as const)}
          bind:value={letterhead.paper}
        />
      </div>
      <div class="row">
        <FileButton text="Choose a logo…" accept=".png,.jpg,.jpeg" onfiles={([file]) => chooseLogo(file!)} />
        {#if letterhead.logoBase64}
          <img alt="The lab's logo" src="data:image;base64,{letterhead.logoBase64}" />
          <button type="button" onclick={() => (letterhead.logoBase64 = null)}>Remove the logo</button>
        {/if}
      </div>
      {#if error}<Notice tone="bad">{error}</Notice>{/if}
      <div class="row">
        <span class="fill muted small">These are remembered, for the command line too.</span>
        <button type="button" onclick={() => (isOpen = false)}>Cancel</button>
        <button class="primary">Save the PDF</button>
      </div>
    </form>
  </Dialog>
{/if}

<style>
  img {
    max-width: 140px;
    max-height: 40px;
    background: white;
  }
</style>
