<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../shared/base/errors';
  import { roundTo } from '../../shared/base/units';
  import { VERSION } from '../../shared/base/version';
  import type { Campaign } from '../../shared/campaign/campaign';
  import { errorRateSchema } from '../../shared/model/cell';
  import { FREQUENCY_MODELS, MODEL_NAMES } from '../../shared/model/link';
  import { call } from '../lib/workstation';
  import Dialog from '../components/basic/Dialog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';

  const { campaign, ondone, onclose }: { campaign: Campaign; ondone: () => void; onclose: () => void } = $props();
  const { id, plan } = untrack(() => campaign);
  let model = $state(plan.frequencyModel);
  let blerPercent = $state<number>();
  let isBusy = $state(false);
  let error = $state('');

  async function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    const tisBler = blerPercent === undefined ? undefined : roundTo(blerPercent / 100, 8);
    if (!errorRateSchema.optional().safeParse(tisBler).success) {
      error = 'An error rate is from 0.1 to 50 %.';
      return;
    }
    [isBusy, error] = [true, ''];
    try {
      await call('reanalyseCampaign', { id, model, tisBler });
      ondone();
      onclose();
    } catch (cause) {
      [isBusy, error] = [false, messageOf(cause)];
    }
  }
</script>

<Dialog title="Analyse this campaign again" {onclose}>
  <form class="stack" {onsubmit}>
    <p>
      Stirbench {VERSION} derives every figure anew from the stored counts, so a verdict may change. The figures issued so
      far are kept, and the report shows both.
    </p>
    <div class="fields">
      <SelectField
        label="Model"
        options={FREQUENCY_MODELS.map((each) => [each, MODEL_NAMES[each]] as const)}
        bind:value={model}
      />
      <NumberField
        label="Verdicts at BLER, %"
        width={11}
        placeholder={plan.tisBler === undefined ? 'as planned' : String(roundTo(100 * plan.tisBler, 6))}
        bind:value={blerPercent}
      />
    </div>
    {#if error}<Notice tone="bad">{error}</Notice>{/if}
    <div class="row">
      <span class="fill"></span>
      <button type="button" disabled={isBusy} onclick={onclose}>Cancel</button>
      <button class="primary" disabled={isBusy}>{isBusy ? 'Analysing…' : 'Analyse and keep both'}</button>
    </div>
  </form>
</Dialog>
