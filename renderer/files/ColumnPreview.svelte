<script lang="ts">
  import { formatCount } from '../../shared/base/format';
  import { COLUMN_ROLES, type ColumnRole, type ImportPreview } from '../../shared/formats/import-options';
  import { range } from '../../shared/math/stats';
  import SelectField from '../components/forms/SelectField.svelte';
  import { opened } from './open-file.svelte';

  const { preview }: { preview: ImportPreview } = $props();
  const ROLES = Object.entries(COLUMN_ROLES) as [ColumnRole, string][];
</script>

<section class="panel scrolls" aria-label="How the file was read">
  <table class="tight small">
    <caption>How the file was read: {formatCount(preview.rowCount, 'row')}</caption>
    <thead>
      <tr>
        {#each preview.columns as { header, role }, column (column)}
          <th>
            <SelectField
              label="{column + 1}. {header.slice(0, 40) || 'No header'}"
              width={22}
              options={ROLES}
              bind:value={() => role, (chosen) => (opened.settings.columns[column + 1] = chosen)}
            />
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each range(Math.min(3, preview.rowCount)) as row (row)}
        <tr>
          {#each preview.columns as { cells }, column (column)}<td>{cells[row]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  section {
    flex: none;
  }
  table {
    width: auto;
  }
  caption {
    white-space: nowrap;
  }
</style>
