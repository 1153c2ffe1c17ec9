<script lang="ts">
  import type { ImportPreview } from '../../shared/formats/import-options';
  import NumberField from '../components/forms/NumberField.svelte';
  import SelectField from '../components/forms/SelectField.svelte';
  import { opened } from './open-file.svelte';

  const { preview }: { preview: ImportPreview | null } = $props();
  const settings = $derived(opened.settings);
  /** A single curve is chosen by its number. */
  const isAveraged = $derived(/\D/.test(settings.curve ?? ''));
  const curves = $derived(
    isAveraged
      ? [[settings.curve, 'All, averaged'] as const]
      : (preview?.curves ?? []).map((name, index) => [String(index + 1), name] as const),
  );
  const isCounted = $derived(settings.blocks === 'counted');
  const hasCounts = $derived(preview?.columns.some(({ role }) => ['ack', 'nack', 'dtx'].includes(role)));
</script>

<div class="fields" role="group" aria-label="How to read it">
  {#if curves.length > 1 || isAveraged}
    <SelectField label="Curve" options={[[undefined, 'Choose…'], ...curves]} bind:value={settings.curve} />
  {/if}
  <SelectField
    label="Decimal mark"
    options={[
      [undefined, 'auto'],
      ['.', 'point'],
      [',', 'comma'],
    ]}
    bind:value={settings.decimal}
  />
  <NumberField label="Path loss, dB" path="pathLossDb" term="Path loss" bind:value={settings.pathLossDb} />
  {#if !opened.isPower}
    <NumberField label="Source level, dBm" path="sourceLevelDbm" bind:value={settings.sourceLevelDbm} />
    <NumberField
      label="Maximum, Mbit/s"
      path="maxThroughputMbps"
      placeholder="auto"
      bind:value={settings.maxThroughputMbps}
    />
    {#if hasCounts || settings.blocks !== undefined}
      <NumberField
        label="Blocks sent"
        path="blocks"
        placeholder={isCounted ? 'counted' : 'auto'}
        width={9}
        bind:value={
          () => (settings.blocks === 'counted' ? undefined : settings.blocks), (blocks) => (settings.blocks = blocks)
        }
      />
      <label title="The blocks sent on each row are its ACK, NACK and DTX together, whatever else the file says">
        <input type="checkbox" bind:checked={() => isCounted, (is) => (settings.blocks = is ? 'counted' : undefined)} />
        Only those counted
      </label>
    {/if}
    <label title="Keeps a cliff, a stray point or a low plateau in the curve">
      <input type="checkbox" bind:checked={() => settings.asIs ?? false, (is) => (settings.asIs = is || undefined)} />
      Read as it stands
    </label>
  {/if}
</div>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 2px;
    min-height: 29px;
    margin-top: 1.2rem;
  }
</style>
