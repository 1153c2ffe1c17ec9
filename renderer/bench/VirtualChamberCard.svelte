<script lang="ts">
  import { EDGE_NAMES, FAULT_KINDS, type FaultSetting } from '../../shared/bench/virtual-options';
  import CheckList from '../components/forms/CheckList.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import ReplayFields from './ReplayFields.svelte';
  import SettingFields from '../components/forms/SettingFields.svelte';
  import { OWN_DEVICE_SETTINGS, VIRTUAL_SETTINGS, type Draft } from './settings';

  let { virtual = $bindable(), isLocked }: { virtual: Draft; isLocked: boolean } = $props();

  /** One list for the device and its channel, since not every pair is possible. */
  const DEVICES = [
    ['information exponential', 'decodes by information'],
    ['ideal iid', 'ideal, independent sub-channels'],
    ['ideal exponential', 'ideal, exponential delay profile'],
  ] as const;

  function chooseDevice(pair: string) {
    [virtual.device, virtual.channel] = pair.split(' ');
    if (virtual.channel !== 'iid') delete virtual.subchannels;
  }

  const edges = $derived([
    ...EDGE_NAMES.map((name) => [name, name] as const),
    ...(typeof virtual.edge === 'number' ? [[virtual.edge, `${virtual.edge} dB to 95 %`] as const] : []),
  ]);
  const replay = $derived(virtual.replay as Draft | undefined);
  const recurring = (kind: FaultSetting['kind']) => ({ kind, afterBatches: 20, everyBatches: 100, times: 1000 });
</script>

<section class="panel stack" aria-label="Virtual chamber">
  <h2>Virtual chamber and device</h2>
  <fieldset class="fields" disabled={isLocked}>
    <SettingFields bind:draft={virtual} path="virtual" settings={VIRTUAL_SETTINGS} />
    {#if !replay}
      <SelectField
        label="Virtual device"
        options={DEVICES}
        bind:value={() => `${virtual.device} ${virtual.channel}`, chooseDevice}
      />
      <SettingFields bind:draft={virtual} path="virtual" settings={OWN_DEVICE_SETTINGS} />
    {/if}
    {#if !replay?.conducted}<SelectField label="Receiver edge" options={edges} bind:value={virtual.edge} />{/if}
    <CheckList
      label="Faults, each at most once in 100 batches"
      options={FAULT_KINDS.map((kind) => [kind, kind.replaceAll('-', ' ').replace('rf', 'RF')] as const)}
      bind:values={
        () => (virtual.faults as FaultSetting[]).map(({ kind }) => kind),
        (kinds) => (virtual.faults = kinds.map(recurring))
      }
    />
  </fieldset>
  <ReplayFields bind:virtual {isLocked} />
</section>
