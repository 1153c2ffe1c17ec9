<script lang="ts">
  import ModelChoice from '../components/forms/ModelChoice.svelte';
  import { FILE_KINDS } from '../../shared/files/file-request';
  import { opened } from './open-file.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import PercentField from '../components/forms/PercentField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';

  const settings = $derived(opened.settings);
</script>

<div class="fields" role="group" aria-label="How it was measured">
  <SelectField
    label="The file holds"
    options={FILE_KINDS.map(({ name, fileLabel }) => [name, fileLabel] as const)}
    bind:value={settings.kind}
  />
  {#if opened.isPower}
    <NumberField label="Frequency, MHz" path="frequencyMhz" placeholder="all" bind:value={settings.frequencyMhz} />
  {:else}
    <NumberField label="Tx antennas" path="tx" bind:value={settings.tx} />
    <NumberField label="Rx antennas" path="rx" bind:value={settings.rx} />
    <NumberField
      label="N_fd"
      path="nfd"
      term="N_fd"
      placeholder={settings.nfd === 'infinite' ? 'infinite' : 'auto'}
      bind:value={() => (settings.nfd === 'infinite' ? undefined : settings.nfd), (nfd) => (settings.nfd = nfd)}
    />
    <NumberField label="Bandwidth, MHz" path="bandwidthMhz" bind:value={settings.bandwidthMhz} />
    <NumberField
      label="Coherence, MHz"
      path="coherenceBandwidthMhz"
      term="Coherence bandwidth"
      bind:value={
        () => settings.coherenceBandwidthMhz,
        (mhz) => Object.assign(settings, { coherenceBandwidthMhz: mhz, delaySpreadNs: undefined, nfd: undefined })
      }
    />
    <NumberField
      label="Delay spread, ns"
      path="delaySpreadNs"
      term="Delay spread"
      bind:value={
        () => settings.delaySpreadNs,
        (ns) => Object.assign(settings, { delaySpreadNs: ns, coherenceBandwidthMhz: undefined, nfd: undefined })
      }
    />
    <NumberField
      label="MCS"
      path="mcs"
      term="MCS"
      width={5}
      bind:value={
        () => settings.mcs, (mcs) => Object.assign(settings, { mcs }, mcs !== undefined && { nfd: undefined })
      }
    />
    <ModelChoice
      bind:value={
        () => settings.frequencyModel ?? (settings.mcs === undefined ? 'rounded' : 'real'),
        (model) => (settings.frequencyModel = model)
      }
      bind:nfd={settings.nfd}
    />
    <PercentField label="BLER, %" path="bler" term="BLER" placeholder="1" bind:ratio={settings.bler} />
  {/if}
  <NumberField
    label="Positions"
    path="independentPositions"
    term="Independent positions"
    placeholder={opened.isPower ? 'auto' : '800'}
    bind:value={settings.independentPositions}
  />
</div>
