<script lang="ts">
  import type { CallInput } from '../../shared/api/api';
  import { messageOf } from '../../shared/base/errors';
  import { faultsIn, isWithin, type FieldFault } from '../../shared/base/field-faults';
  import { formatNumber } from '../../shared/base/format';
  import Notice from '../components/basic/Notice.svelte';
  import { faultAt, FormFaults } from '../components/forms/form-faults.svelte';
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
    /** Those found on saving it. */
    benchFaults: FormFaults;
    onremove?: () => void;
  }
  let { title, config = $bindable(), bench, role, isLocked, benchFaults, onremove }: Props = $props();

  const pathOf = (of: Props['role']) =>
    typeof of === 'number' ? `stirrers[${of}]` : of === 'tester' ? 'baseStation' : of;
  const path = $derived(pathOf(role));
  const NOTHING = { text: '', tone: 'muted', faults: [] as FieldFault[] };
  const settingsNow = $derived(JSON.stringify([config, bench.virtual, role]));
  let last = $state.raw({ ...NOTHING, settings: '' });
  /** What a test found holds only for the settings that it was made with. */
  const status = $derived(last.settings === settingsNow ? last : NOTHING);
  // The card answers for every fault of its instrument.
  faultAt(() => ({ path }));
  const faults = new FormFaults(() => [
    ...status.faults,
    ...benchFaults.all().filter((fault) => isWithin(fault.path, path)),
  ]);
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
    [isBusy, last] = [true, { ...NOTHING, text: 'Working…', settings: settingsNow }];
    const found = await work().then((text) => ({ text, tone: 'good' }), failureOf);
    [isBusy, last] = [false, { ...last, ...found }];
  }

  /** The instrument was tried on a bench of its own, where it may have had another place. */
  function failureOf(error: unknown) {
    const triedPath = pathOf(triedRole);
    const own = faultsIn(messageOf(error)).flatMap((fault) =>
      fault.path === 'targetDeg'
        ? fault
        : isWithin(fault.path, triedPath)
          ? { ...fault, path: fault.path.replace(triedPath, path) }
          : [],
    );
    return { text: own.length > 0 ? '' : messageOf(error), tone: 'bad', faults: own };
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
        path="{path}.driver"
        options={forms.map(({ driver, label }) => [driver, label] as const)}
        bind:value={
          () => config.driver,
          (driver) => (config = { driver, resource: config.resource, ...('name' in config && { name: config.name }) })
        }
      />
      <SettingFields bind:draft={config} {path} {settings} />
    </fieldset>
    {#if typeof triedRole === 'number'}
      <NumberField
        label="Jog to, °"
        path="targetDeg"
        bind:value={() => targetDeg, (angleDeg) => ([targetDeg, last] = [angleDeg, { ...last, faults: [] }])}
      />
      <button disabled={isBusy} onclick={() => jog(triedRole)}>Move</button>
    {/if}
  </div>
  {#each faults.unplaced as fault (fault)}<Notice tone="bad">{fault}</Notice>{/each}
</section>
