<script lang="ts">
  import ModelChoice from '../components/forms/ModelChoice.svelte';
  import type { ImportPreview } from '../../shared/formats/import-options';
  import { FILE_KINDS } from '../../shared/files/file-request';
  import { kindOf } from '../../shared/methods';
  import { opened } from './open-file.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import PercentField from '../components/forms/PercentField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';

  const { preview }: { preview: ImportPreview | null } = $props();
  const settings = $derived(opened.settings);
  const curves = $derived(preview?.curves ?? []);
  const isPower = $derived(kindOf(settings).fromPowerFile !== undefined);
</script>

<section class="panel fields" aria-label="How it was measured">
  <SelectField
    label="The file holds"
    options={FILE_KINDS.map(({ name, fileLabel }) => [name, fileLabel] as const)}
    bind:value={settings.kind}
  />
  {#if isPower}
    <NumberField label="Frequency, MHz" placeholder="all" bind:value={settings.frequencyMhz} />
  {:else}
    <NumberField label="Tx antennas" bind:value={settings.tx} />
    <NumberField label="Rx antennas" bind:value={settings.rx} />
    <NumberField
      label="N_fd"
      term="N_fd"
      placeholder="auto"
      bind:value={() => (settings.nfd === 'infinite' ? undefined : settings.nfd), (nfd) => (settings.nfd = nfd)}
    />
    <NumberField label="Bandwidth, MHz" bind:value={settings.bandwidthMhz} />
    <NumberField
      label="Coherence, MHz"
      term="Coherence bandwidth"
      bind:value={
        () => settings.coherenceBandwidthMhz,
        (mhz) => Object.assign(settings, { coherenceBandwidthMhz: mhz, delaySpreadNs: undefined, nfd: undefined })
      }
    />
    <NumberField
      label="Delay spread, ns"
      term="Delay spread"
      bind:value={
        () => settings.delaySpreadNs,
        (ns) => Object.assign(settings, { delaySpreadNs: ns, coherenceBandwidthMhz: undefined, nfd: undefined })
      }
    />
    <NumberField
      label="MCS"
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
    <PercentField label="BLER, %" term="BLER" placeholder="1" bind:ratio={settings.bler} />
  {/if}
  <NumberField
    label="Positions"
    term="Independent positions"
    placeholder={isPower ? 'auto' : '800'}
    bind:value={settings.independentPositions}
  />
  {#if !isPower}<NumberField label="Maximum, Mbit/s" placeholder="auto" bind:value={settings.maxThroughputMbps} />{/if}
  <NumberField label="Path loss, dB" term="Path loss" bind:value={settings.pathLossDb} />
  <SelectField
    label="Decimal mark"
    options={[
      [undefined, 'auto'],
      ['.', 'point'],
      [',', 'comma'],
    ]}
    bind:value={settings.decimal}
  />
  {#if curves.length > 1}
    <SelectField
      label="Curve"
      width={22}
      options={[[undefined, 'Choose…'], ...curves.map((name, index) => [String(index + 1), name] as const)]}
      bind:value={settings.curve}
    />
  {/if}
</section>
