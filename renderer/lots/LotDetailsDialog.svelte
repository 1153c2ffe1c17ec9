<script lang="ts">
  import { untrack } from 'svelte';
  import type { Lot } from '../../shared/campaign/lot';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import FormDialog from './FormDialog.svelte';
  import PlanLines from './PlanLines.svelte';

  const { lot, ondone, onclose }: { lot: Lot; ondone: () => void; onclose: () => void } = $props();
  const { name, plan, customer, order, benchId, deviceCount } = untrack(() => lot);
  const edited = $state({ customer, order, benchId, deviceCount: deviceCount ?? undefined, operator: plan.operator });
  const benches = $derived(app.benches.map(({ id, bench }) => [id, bench.name] as const));

  async function save() {
    const { operator, ...details } = edited;
    await call('saveLot', { name, plan: { ...plan, operator }, ...details, deviceCount: details.deviceCount ?? null });
    ondone();
  }
</script>

<FormDialog title={name} action="Save" work={save} {onclose}>
  <div class="fields">
    <TextField label="Customer" path="customer" width={26} bind:value={edited.customer} />
    <TextField label="Order" path="order" width={26} bind:value={edited.order} />
    <TextField label="Operator" path="operator" width={26} bind:value={edited.operator} />
    <NumberField label="Devices in the box" path="deviceCount" width={26} bind:value={edited.deviceCount} />
    <SelectField
      label="Bench"
      width={26}
      options={benches.some(([id]) => id === benchId) ? benches : [[benchId, 'none'], ...benches]}
      bind:value={edited.benchId}
    />
  </div>
  <div>
    <h2>Each {plan.device.name} is measured by this plan{plan.stopAtVerdict ? ', with screening' : ''}</h2>
    <PlanLines {plan} />
  </div>
</FormDialog>
