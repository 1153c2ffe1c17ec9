<script lang="ts">
  import type { SentFile } from '../../../shared/api/api';
  import { messageOf } from '../../../shared/base/errors';
  import { formatDb } from '../../../shared/base/format';
  import { cableFigures } from '../../../shared/bench/calibration/cable-account';
  import type { CableReading } from '../../../shared/files/cable/account';
  import {
    CABLE_FREQUENCY_UNITS,
    CABLE_UNITS,
    cableOptionsSchema,
    type CableOptions,
    type CableUnit,
  } from '../../../shared/files/cable/options';
  import { columnName } from '../../../shared/formats/account';
  import Dialog from '../../components/basic/Dialog.svelte';
  import Notice from '../../components/basic/Notice.svelte';
  import NumberField from '../../components/forms/NumberField.svelte';
  import SelectField from '../../components/forms/SelectField.svelte';
  import FigureTable from '../../components/results/FigureTable.svelte';
  import { call } from '../../lib/workstation';
  import type { CableFromFile } from './calibration-job.svelte';

  const { file, onuse, onclose }: { file: SentFile; onuse: (cable: CableFromFile) => void; onclose: () => void } =
    $props();

  let options = $state<CableOptions>({});
  let reading = $state.raw<CableReading | null>(null);
  let isReading = $state(true);
  let showsLength = $state(false);

  const AS_READ = [undefined, 'As the file says'] as const;
  const UNITS = [AS_READ, ...(Object.entries(CABLE_UNITS) as [CableUnit, string][])];
  const FREQUENCY_UNITS = [AS_READ, ...CABLE_FREQUENCY_UNITS.map((unit) => [unit, unit] as const)];
  const MARKS = [AS_READ, ['.', 'Point'], [',', 'Comma']] as const;
  const columns = $derived([
    AS_READ,
    ...(reading?.columns ?? []).map(({ column, header }) => [column, columnName(column, header)] as const),
  ]);
  const isAnswered = $derived(Object.values(options).some((value) => value !== undefined));
  const shownRows = $derived.by(() => {
    const rows = reading?.cableLoss ?? [];
    return [...new Set([rows[0], rows[rows.length >> 1], rows.at(-1)])].filter((row) => row !== undefined);
  });

  $effect(() => {
    const sent = $state.snapshot(options) as CableOptions;
    let isStale = false;
    const show = (next: CableReading) =>
      isStale ||
      ([reading, isReading, showsLength] = [next, false, showsLength || Boolean(next.question?.needsLength)]);
    const refuse = (message: string) =>
      show({
        cableLoss: null,
        read: null,
        question: { message, choices: [], needsLength: false },
        columns: reading?.columns ?? [],
      });
    isReading = true;
    const reply = cableOptionsSchema.safeParse(sent).success
      ? call('examineCableLoss', { file, options: sent })
      : Promise.reject(new Error('The length must be over 0 and at most 10,000 m.'));
    reply.then(show, (error: unknown) => refuse(messageOf(error)));
    return () => (isStale = true);
  });
</script>

<Dialog title="Cable loss from {file.name}" {onclose}>
  {#if reading?.question}
    <Notice tone="warn">{reading.question.message}</Notice>
    {#if reading.question.choices.length > 0}
      <div class="fields">
        {#each reading.question.choices as { label, answer }, index (index)}
          <button onclick={() => (options = { ...options, ...answer })}>{label}</button>
        {/each}
      </div>
    {/if}
  {/if}
  {#if showsLength}
    <div class="fields"><NumberField label="Cable length, m" bind:value={options.lengthM} /></div>
  {/if}
  {#if reading?.read}
    {#if reading.read.simulated}<Notice tone="warn">SIMULATED data</Notice>{/if}
    <FigureTable
      caption="Loss"
      figures={shownRows.map(({ frequencyMhz, lossDb }) => [`${frequencyMhz} MHz`, formatDb(lossDb)])}
    />
    {#each reading.read.warnings as warning, index (index)}<Notice tone="warn">{warning}</Notice>{/each}
    <FigureTable caption="What was read" figures={cableFigures(reading.read)} />
  {:else if !reading}
    <p class="muted" role="status">Reading…</p>
  {/if}
  {#if columns.length > 1}
    <div class="fields">
      <SelectField label="Frequency column" options={columns} bind:value={options.frequencyColumn} />
      <SelectField label="Frequency unit" options={FREQUENCY_UNITS} bind:value={options.frequencyUnit} />
      <SelectField label="Decimal mark" options={MARKS} bind:value={options.decimal} />
      <SelectField label="Loss column" options={columns} bind:value={options.column} />
      <SelectField label="Loss unit" options={UNITS} bind:value={options.unit} />
    </div>
  {/if}
  <div class="row">
    {#if isAnswered}<button onclick={() => ([options, showsLength] = [{}, false])}>Undo my answers</button>{/if}
    <span class="fill"></span>
    <button onclick={onclose}>Cancel</button>
    <button
      class="primary"
      disabled={isReading || !reading?.cableLoss}
      onclick={() => onuse({ rows: reading!.cableLoss!, read: reading!.read! })}
    >
      Use this loss
    </button>
  </div>
</Dialog>
