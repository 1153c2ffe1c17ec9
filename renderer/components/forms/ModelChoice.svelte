<script lang="ts">
  import { FREQUENCY_MODELS, MODEL_NAMES, type FrequencyModel, type Nfd } from '../../../shared/model/link';
  import SelectField from './SelectField.svelte';

  /** It shows the model that will apply. A stated N_fd overrules the real receiver, so choosing that clears N_fd. */
  let { value = $bindable(), nfd = $bindable() }: { value: FrequencyModel; nfd?: Nfd } = $props();
  const isOverruled = $derived(value === 'real' && nfd !== undefined);

  function choose(model: FrequencyModel) {
    value = model;
    if (model === 'real') nfd = undefined;
  }
</script>

<SelectField
  label={isOverruled ? 'Receiver model, as N_fd is stated' : 'Receiver model'}
  term="Receiver model"
  options={FREQUENCY_MODELS.map((model) => [model, MODEL_NAMES[model]] as const)}
  bind:value={() => (isOverruled ? 'rounded' : value), choose}
/>
