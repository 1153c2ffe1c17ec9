<script lang="ts">
  import { formatDate } from '../../shared/base/format';
  import Dialog from '../components/basic/Dialog.svelte';
  import Notice from '../components/basic/Notice.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import { chooseSources, compared } from './compare-view.svelte';

  const MAX_SHOWN = 200;
  let search = $state('');
  let removals = $state(0);
  let removing = $state<string | null>(null);

  const listed = new Answer(async () => {
    void [app.storeVersion, removals];
    const [campaigns, curves] = await Promise.all([call('listCampaigns'), call('listCurves')]);
    return [
      ...curves.map(({ name, label, simulated }) => ({
        id: name,
        title: name,
        facts: [
          'imported',
          label.date,
          `${label.device} ${label.serial}`.trim(),
          label.band && `band ${label.band}`,
          simulated && 'simulated',
        ],
        isCurve: true,
      })),
      ...campaigns.map(({ id, device, createdAt, bands, simulated }) => ({
        id,
        title: `${device.name} ${device.serial}`,
        facts: [formatDate(createdAt), device.firmware, `band ${bands.join(', ')}`, simulated && 'simulated'],
        isCurve: false,
      })),
    ].map((source) => ({ ...source, detail: source.facts.filter(Boolean).join(' · ') }));
  });
  const shown = $derived(
    (listed.value ?? [])
      .filter(({ title, detail }) => `${title} ${detail}`.toLowerCase().includes(search.toLowerCase()))
      .slice(0, MAX_SHOWN),
  );

  const others = (id: string) => compared.sources.filter((each) => each !== id);

  async function remove(name: string) {
    removing = null;
    chooseSources(others(name));
    await app.attempt(() => call('deleteCurve', { name }));
    removals++;
  }
</script>

<section class="panel stack" aria-label="What to compare">
  <TextField label="Find campaigns and curves" type="search" bind:value={search} />
  <div class="row">
    <button class="small" onclick={() => chooseSources(shown.map(({ id }) => id).reverse())}>All shown</button>
    <button class="small" onclick={() => chooseSources([])}>None</button>
  </div>
  {#if listed.error}<Notice tone="bad">{listed.error}</Notice>{/if}
  <div class="fill scrolls">
    {#each shown as { id, title, detail, isCurve } (id)}
      {@const isChosen = compared.sources.includes(id)}
      <div class="row source">
        <label class="row fill">
          <input
            type="checkbox"
            checked={isChosen}
            onchange={() => chooseSources(isChosen ? others(id) : [...compared.sources, id])}
          />
          <span class="fill">
            <strong>{title}</strong><span class="muted small">{detail}</span>
          </span>
        </label>
        {#if isCurve}<button class="small" aria-label="Remove {title}" onclick={() => (removing = id)}>×</button>{/if}
      </div>
    {/each}
  </div>
</section>
{#if removing}
  <Dialog title="Remove the kept curve?" onclose={() => (removing = null)}>
    <p>"{removing}" leaves this list. The file that it came from is not touched.</p>
    <div class="row">
      <button onclick={() => (removing = null)}>Keep it</button>
      <button onclick={() => remove(removing!)}>Remove</button>
    </div>
  </Dialog>
{/if}

<style>
  section {
    flex: none;
    width: clamp(215px, 16vw, 300px);
  }
  .source {
    padding-block: 4px;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  input {
    flex: none;
  }
  strong {
    display: block;
    font-weight: 600;
  }
</style>
