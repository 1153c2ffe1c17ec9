<script lang="ts">
  import type { ReportFile } from '../../../shared/api/calls/results';
  import { messageOf } from '../../../shared/base/errors';
  import { letterheadSchema, PAPERS } from '../../../shared/present/report/letterhead';
  import { validate } from '../../../shared/base/validate';
  import { app } from '../../lib/app.svelte';
  import { offer, toSentFile } from '../../lib/files';
  import { call } from '../../lib/workstation';
  import Dialog from '../basic/Dialog.svelte';
  import CheckList from '../forms/CheckList.svelte';
  import FileButton from '../forms/FileButton.svelte';
  import Notice from '../basic/Notice.svelte';
  import SelectField from '../forms/SelectField.svelte';
  import TextField from '../forms/TextField.svelte';

  /** Of the campaign `id` or of a `lot`, for the customer; or whichever report `make` gives. */
  const {
    id,
    lot,
    make,
    disabled = false,
  }: { id?: string; lot?: string; make?: () => Promise<ReportFile>; disabled?: boolean } = $props();
  const EXTRAS = [
    ['curves', "Each result's curve"],
    ['log', "The operator's log"],
  ] as const;
  let customer = $state('');
  let order = $state('');
  let namedFor: string | undefined;
  let extras = $state<(typeof EXTRAS)[number][0][]>([]);
  let letterhead = $state(app.preferences.letterhead);
  let isOpen = $state(false);
  let isBusy = $state(false);
  let error = $state('');

  /** One customer's name must not stay for another's report. */
  function open() {
    if (namedFor !== (id ?? lot)) [customer, order, namedFor] = ['', '', id ?? lot];
    isOpen = true;
  }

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
      if (make) return make();
      const choices = { customer, order, curves: extras.includes('curves'), log: extras.includes('log') };
      return id === undefined
        ? call('reportLot', { name: lot!, ...choices })
        : call('reportCampaign', { id, ...choices });
    });
    isBusy = false;
  }
</script>

<button disabled={disabled || isBusy} onclick={open}>
  {isBusy ? 'Making the PDF…' : 'PDF report…'}
</button>
{#if isOpen}
  <Dialog title="PDF report" onclose={() => (isOpen = false)}>
    <form class="stack" {onsubmit}>
      {#if !make}
        <div class="fields">
          <TextField label="Customer" width={32} maxlength={200} bind:value={customer} />
          <TextField label="Order" width={20} maxlength={200} bind:value={order} />
        </div>
        <span class="muted small">Left empty, these two are those of the lot.</span>
        <CheckList label="Also include" options={EXTRAS} bind:values={extras} />
      {/if}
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
        <span class="fill muted small">The lab's name, paper and logo are remembered, for the command line too.</span>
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
