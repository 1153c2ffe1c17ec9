<script lang="ts">
  import { COMPARED_BY } from '../../shared/compare/entries';
  import { devicesTable, driftTable, unpairedNote } from '../../shared/present/tables';
  import { formatSignedDb } from '../../shared/base/format';
  import { driftPlot } from '../../shared/present/plots/compare-plots';
  import Badge from '../components/basic/Badge.svelte';
  import Chart from '../components/charts/Chart.svelte';
  import DataTable from '../components/results/DataTable.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import ReportButton from '../components/results/ReportButton.svelte';
  import ScrollPanel from '../components/basic/ScrollPanel.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import Toggle from '../components/forms/Toggle.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { compared } from './compare-view.svelte';
  import PairView from './PairView.svelte';
  import SourceList from './SourceList.svelte';

  const request = $derived({ sources: [...compared.sources], by: compared.by, between: compared.between ?? undefined });
  const answer = new Answer(
    () => (void app.storeVersion, request.sources.length > 0 ? call('compare', request) : null),
  );
  const comparison = $derived(answer.value);
  const isDrift = $derived(compared.view === 'drift');
  const isTable = $derived(compared.view === 'devices');
  const sides = $derived(compared.between ?? (comparison?.values.slice(0, 2) as [string, string]));
  const pairs = $derived(
    (comparison?.pairs ?? []).filter(
      ({ a, b }) => a.traits[comparison!.by] === sides[0] && b.traits[comparison!.by] === sides[1],
    ),
  );
  const choices = $derived(
    isDrift
      ? (comparison?.drift ?? []).map(({ name }) => name)
      : pairs.map(({ setUp, differences }) => `${setUp}: ${formatSignedDb(differences[0]!.deltaDb)}`),
  );
  const deviceCount = $derived(new Set(comparison?.devices.map(({ device }) => device)).size);
  let wanted = $state(0);
  const chosen = $derived(wanted < choices.length ? wanted : 0);

  function chooseSide(side: number, value: string) {
    const other = sides[1 - side] === value ? sides[side]! : sides[1 - side]!;
    compared.between = side === 0 ? [value, other] : [other, value];
  }
</script>

<div class="screen" aria-busy={answer.isPending}>
  <header class="row">
    <h1>Compare</h1>
    {#if comparison?.simulated}<Badge text="Simulated" />{/if}
    <span class="fill"></span>
    <Toggle
      label="View"
      options={[
        ['devices', 'All devices'],
        ['panels', 'Side by side'],
        ['overlay', 'Overlay'],
        ['drift', 'Over time'],
      ]}
      bind:value={compared.view}
    />
    <ReportButton disabled={choices.length === 0 && deviceCount < 2} make={() => call('reportComparison', request)} />
  </header>
  <div class="parts fill">
    <SourceList />
    <div class="stack fill scrolls">
      {#if !isTable}
        <section class="panel fields" aria-label="How to compare">
          {#if !isDrift}
            <SelectField
              label="By"
              options={COMPARED_BY.map((by) => [by, by] as const)}
              bind:value={() => compared.by, (by) => Object.assign(compared, { by, between: null })}
            />
            {#if comparison && comparison.values.length > 1}
              {#each ['First', 'Second'] as label, side (label)}
                <SelectField
                  {label}
                  options={comparison.values.map((value) => [value, value] as const)}
                  bind:value={() => sides[side]!, (value) => chooseSide(side, value)}
                />
              {/each}
            {/if}
          {/if}
          <SelectField
            label="Set-up ({choices.length})"
            width={choices.length > 0 ? undefined : 46}
            options={choices.map((text, index) => [index, text] as const)}
            bind:value={() => chosen, (index) => (wanted = index)}
          />
        </section>
      {/if}
      {#if answer.error}
        <Notice tone="bad">{answer.error}</Notice>
      {:else if !comparison && request.sources.length > 0}
        <div class="panel fill empty"><p>Reading the results…</p></div>
      {:else if isTable && comparison && comparison.devices.length > 0}
        <ScrollPanel label="All devices" fills><DataTable table={devicesTable(comparison)} /></ScrollPanel>
      {:else if isTable || !comparison || choices.length === 0}
        <div class="panel fill empty">
          <h2>{comparison ? 'Nothing to compare yet' : 'Tick a campaign on the left'}</h2>
          <p>
            {#if isTable}
              Tick the campaigns of any number of devices. Each TIS and TRP gets a row, with its bands side by side.
            {:else if isDrift}
              Tick two or more campaigns of one reference device in the same set-up. Its TIS over time shows whether the
              chamber drifts.
            {:else}
              {comparison?.problem ?? ''} One campaign with two bands is enough. Tick several to compare devices, firmware
              or dates. A curve that you keep on the Files screen is listed here too.
            {/if}
          </p>
        </div>
      {:else if isDrift}
        {@const drift = comparison.drift[chosen]!}
        <div class="panel stack fill">
          {#key drift}<Chart plot={driftPlot(drift)} />{/key}
        </div>
        <ScrollPanel label="Changes" fills><DataTable table={driftTable(drift)} /></ScrollPanel>
      {:else}
        {#key chosen}<PairView pair={pairs[chosen]!} isOverlay={compared.view === 'overlay'} />{/key}
        {#if comparison.unpaired.length > 0}<p class="muted small">{unpairedNote(comparison)}</p>{/if}
      {/if}
    </div>
  </div>
</div>

<style>
  .parts {
    display: flex;
    gap: 8px;
  }
  section {
    padding-block: 5px 8px;
  }
</style>
