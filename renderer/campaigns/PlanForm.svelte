<script lang="ts">
  import MethodFields from '../components/forms/MethodFields.svelte';
  import ModelChoice from '../components/forms/ModelChoice.svelte';
  import { loadingsOf } from '../../shared/bench/bench';
  import { CHANNEL_NAMES } from '../../shared/lte/bands';
  import { BANDWIDTHS_MHZ } from '../../shared/lte/bandwidth';
  import { methodNamed, METHODS } from '../../shared/methods';
  import { GAIN_PERCENTS } from '../../shared/methods/throughput/gain';
  import { antennaLabel } from '../../shared/model/cell';
  import { ANTENNA_MODES } from '../../shared/model/link';
  import { app } from '../lib/app.svelte';
  import { view } from './campaign-view.svelte';
  import CheckList from '../components/forms/CheckList.svelte';
  import NumberField from '../components/forms/NumberField.svelte';
  import NumberListField from '../components/forms/NumberListField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import SerialField from '../components/forms/SerialField.svelte';
  import SerialNotices from '../components/forms/SerialNotices.svelte';
  import LimitsEditor from './LimitsEditor.svelte';

  const plan = $derived(view.plan);
  /** The next device of a model needs only its serial. */
  const asksSerial = view.plan.device.name !== '' && view.plan.device.serial === '';
  const known = $derived(app.bench ? loadingsOf(app.bench.bench) : []);
  const loadings = $derived([...known, ...(plan.loadings ?? []).filter((loading) => !known.includes(loading))]);
  const named = $derived(plan.channels.filter((channel) => typeof channel === 'string'));
  const earfcns = $derived(plan.channels.filter((channel) => typeof channel !== 'string'));
</script>

<h2>Device</h2>
<div class="fields">
  <TextField label="Model" path="device.name" width={20} bind:value={plan.device.name} />
  <SerialField takesFocus={asksSerial} bind:value={plan.device.serial} />
  <TextField label="Firmware" path="device.firmware" bind:value={plan.device.firmware} />
  <TextField label="Operator" path="operator" bind:value={plan.operator} />
  <TextField label="Notes" path="device.notes" width={70} bind:value={plan.device.notes} />
</div>
<SerialNotices serial={plan.device.serial} />
<h2>Every combination of these is measured</h2>
<div class="fields wide">
  <NumberListField label="Bands" path="bands" placeholder="3, 7" bind:values={plan.bands} />
  <CheckList
    label="Channels"
    path="channels"
    options={CHANNEL_NAMES.map((name) => [name, name] as const)}
    bind:values={() => named, (names) => (plan.channels = [...names, ...earfcns])}
  />
  <NumberListField
    label="Further EARFCNs"
    term="Channel"
    bind:values={() => earfcns, (numbers) => (plan.channels = [...named, ...numbers])}
  />
</div>
<div class="fields wide">
  <CheckList
    label="Bandwidths, MHz"
    path="bandwidthsMhz"
    options={BANDWIDTHS_MHZ.map((mhz) => [mhz, String(mhz)] as const)}
    bind:values={plan.bandwidthsMhz}
  />
  <CheckList
    label="Antenna modes"
    path="antennas"
    options={ANTENNA_MODES.map((mode) => [mode, antennaLabel(mode)] as const)}
    bind:values={plan.antennas}
  />
</div>
<div class="fields wide">
  <CheckList
    label="Methods"
    path="methods"
    options={METHODS.map((method) => [method, methodNamed(method).label] as const)}
    bind:values={plan.methods}
  />
  <CheckList
    label="Chamber loadings"
    path="loadings"
    options={loadings.map((name) => [name, name] as const)}
    bind:values={() => plan.loadings ?? known.slice(0, 1), (names) => (plan.loadings = names)}
  />
</div>
<div class="fields">
  <NumberField label="Repeats" path="repeats" placeholder="1" bind:value={plan.repeats} />
  <NumberField label="MCS" path="mcs" term="MCS" placeholder="19" bind:value={plan.mcs} />
  <NumberField
    label="Target, ± dB"
    path="targetUncertaintyDb"
    placeholder="0.3"
    bind:value={plan.targetUncertaintyDb}
  />
  <NumberField label="Longest step, s" path="maxSecondsPerStep" placeholder="600" bind:value={plan.maxSecondsPerStep} />
  <NumberField
    label="N_fd"
    path="nfd"
    term="N_fd"
    placeholder="auto"
    bind:value={() => (plan.nfd === 'infinite' ? undefined : plan.nfd), (nfd) => (plan.nfd = nfd)}
  />
  <SelectField
    label="Gain at"
    term="Diversity gain"
    options={GAIN_PERCENTS.map((percent) => [percent, `${percent} %`] as const)}
    bind:value={plan.gainPercent}
  />
  <ModelChoice bind:value={plan.frequencyModel} bind:nfd={plan.nfd} />
  <MethodFields {plan} />
</div>
<LimitsEditor />

<style>
  .wide {
    column-gap: 32px;
  }
</style>
