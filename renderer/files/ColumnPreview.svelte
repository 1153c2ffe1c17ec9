<script lang="ts">
  import { formatCount } from '../../shared/base/format';
  import type { ColumnRead } from '../../shared/formats/account';
  import { COLUMN_ROLES, type ColumnRole } from '../../shared/formats/column-roles';
  import type { ImportPreview } from '../../shared/formats/import-options';
  import { withoutFlags } from '../../shared/base/without-flags';
  import { opened } from './open-file.svelte';

  /** `read` is empty while the file gives no result. */
  const { preview, read }: { preview: ImportPreview; read: ColumnRead[] } = $props();
  const COLUMNS_AT_A_TIME = 50;
  let listed = $state(COLUMNS_AT_A_TIME);
  const readAt = $derived(new Map(read.map((each) => [each.column, each])));
  const columns = $derived(
    preview.columns
      .map((each, index) => ({ ...each, ...readAt.get(index + 1), column: index + 1 }))
      .filter(({ column, isUsed }) => column <= listed || isUsed),
  );

  function overrule(column: number, role: string) {
    if (role) opened.settings.columns[column] = role as ColumnRole;
    else delete opened.settings.columns[column];
  }
</script>

<section class="panel scrolls" aria-label="Columns">
  <table class="tight small">
    <thead>
      <tr>
        <th>Column</th><th>Begins</th><th>Holds</th>{#if read.length > 0}<th>Used</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each columns as { column, header, role, cells, isUsed, reason } (column)}
        {@const stated = opened.settings.columns[column]}
        {@const name = `${column}. ${header.slice(0, 60) || 'No header'}`}
        <tr class:used={isUsed}>
          <th scope="row">{name}</th>
          <td class="cells clipped muted">{cells.slice(0, 3).join(' | ')}</td>
          <td>
            <select aria-label={name} value={stated ?? ''} onchange={(e) => overrule(column, e.currentTarget.value)}>
              <option value="">{stated ? 'Automatic' : `Auto: ${COLUMN_ROLES[role]}`}</option>
              {#each Object.entries(COLUMN_ROLES) as [value, text] (value)}<option {value}>{text}</option>{/each}
            </select>
          </td>
          {#if read.length > 0}<td title={reason && withoutFlags(reason)}>{isUsed ? 'yes' : 'no'}</td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if columns.length < preview.columns.length}
    <button class="link" onclick={() => (listed += COLUMNS_AT_A_TIME)}>
      List more of the {formatCount(preview.columns.length, 'column')}
    </button>
  {/if}
</section>

<style>
  section {
    padding-block: 0 4px;
  }
  thead th {
    top: 0;
    padding-top: 4px;
  }
  tbody th {
    overflow-wrap: anywhere;
  }
  .used th {
    font-weight: 600;
  }
  .cells {
    max-width: 17ch;
  }
  select {
    width: 100%;
    min-width: max-content;
    min-height: 24px;
    padding-block: 0;
  }
</style>
