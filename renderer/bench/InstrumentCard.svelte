<script lang="ts">
  import type { CallInput } from '../../shared/api/api';
  import { messageOf } from '../../shared/base/errors';
  import { formatNumber } from '../../shared/base/format';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import { call } from '../lib/workstation';
  import { benchForTrying } from './draft';
  import SettingFields from '../components/forms/SettingFields.svelte';
  import type { Draft, Drivers } from './settings';

  interface Props {
    title: string;
    config: Draft;
    drivers: Drivers;
    /** The whole bench, to try this instrument on. */
    bench: Draft;
    role: CallInput<'testInstrument'>['role'];
    isLocked: boolean;
    onremove?: () => void;
  }
  let { title, config = $bindable(), drivers, bench, role, isLocked, onremove }: Props = $props();

  let status = $state({ text: '', tone: 'muted' });
  let isBusy = $state(false);
  let targetDeg = $state<number | undefined>(90);
  // A virtual instrument gets its address when it is started.
  const settings = $derived(
    drivers[String(config.driver)]![1].filter(({ key }) => !bench.virtual || key !== 'resource'),
  );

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
        options={Object.entries(drivers).map(([driver, [name]]) => [driver, name] as const)}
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
