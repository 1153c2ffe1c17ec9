<script lang="ts">
  import type { CallInput } from '../../shared/api/api';
  import { messageOf } from '../../shared/base/errors';
  import { formatNumber } from '../../shared/base/format';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { benchForTrying } from './draft';
  import SettingFields from '../components/forms/SettingFields.svelte';
  import type { Draft } from './settings';

  interface Props {
    title: string;
    config: Draft;
    /** The whole bench, to try this instrument on. */
    bench: Draft;
    role: CallInput<'testInstrument'>['role'];
    isLocked: boolean;
    onremove?: () => void;
  }
  let { title, config = $bindable(), bench, role, isLocked, onremove }: Props = $props();

  let status = $state({ text: '', tone: 'muted' });
  let isBusy = $state(false);
  let targetDeg = $state<number | undefined>(90);
  const forms = $derived(app.instrumentForms[typeof role === 'number' ? 'stirrer' : role]);
  const fields = $derived(forms.find(({ driver }) => driver === config.driver)?.fields ?? []);
  // Its name leads. A virtual instrument gets its address when it is started.
  const settings = $derived([
    ...fields.filter(({ key }) => key === 'name'),
    ...fields.filter(({ key }) => key !== 'name' && !(bench.virtual && key === 'resource')),
  ]);

  async function attempt(work: () => Promise<string>) {
    [isBusy, status] = [true, { text: 'Working…', tone: 'muted' }];
    status = await work().then(
      (text) => ({ text, tone: 'good' }),
      (error: unknown) => ({ text: messageOf(error), tone: 'bad' }),
    );
    isBusy = false;
  }

  const tried = $derived(benchForTrying(bench, role));
  const triedRole = $derived(typeof role === 'number' && !bench.virtual ? 0 : role);

  const jog = (index: number) =>
    attempt(async () => `At ${formatNumber(await call('jogStirrer', { bench: tried, index, targetDeg }), 1)}°`);
</script>

<section class="panel stack" aria-label={title}>
  <div class="row">
    <h2>{title}</h2>
    <span class="fill small" role="status" style:color="var(--{status.tone})">{status.text}</span>
    {#if isBusy}<button class="small" onclick={() => call('stopBenchTool')}>Stop</button>{/if}
    <button
      class="small"
      disabled={isBusy}
      onclick={() =>
        attempt(async () => `Connected: ${await call('testInstrument', { bench: tried, role: triedRole })}`)}
    >
      Test
    </button>
    {#if onremove && !isLocked}<button class="small" onclick={onremove}>Remove</button>{/if}
  </div>
  <div class="fields">
    <fieldset class="fields fill" disabled={isLocked}>
      <SelectField
        label="Driver"
        options={forms.map(({ driver, label }) => [driver, label] as const)}
        bind:value={
          () => config.driver,
          (driver) => (config = { driver, resource: config.resource, ...('name' in config && { name: config.name }) })
        }
      />
      <SettingFields bind:draft={config} {settings} />
    </fieldset>
    {#if typeof triedRole === 'number'}
      <NumberField label="Jog to, °" bind:value={targetDeg} />
      <button disabled={isBusy} onclick={() => jog(triedRole)}>Move</button>
    {/if}
  </div>
</section>
