<script lang="ts">
  import { formatNumber, formatPercent } from '../../../shared/base/format';
  import type { Link } from '../../../shared/model/link';
  import { podTable } from '../../../shared/model/summary';
  import Term from '../basic/Term.svelte';

  const { link, gainPod = 0.9 }: { link: Link; gainPod?: number } = $props();
  // Taken apart, so that a new sample with the same link does not compute the table again.
  const { tx, rx, nfd } = $derived(link);
  const rows = $derived(podTable({ tx, rx, nfd, profile: link.profile, receiver: link.receiver }, gainPod));
</script>

<table class="numbers tight small">
  <caption>Paper's <Term term="PoD" /> table, {tx}×{rx}{link.profile ? ', and ours' : ''}; in dB</caption>
  <thead>
    <tr>
      <th><Term term="N_fd" /></th><th><Term term="PoD(1)" /></th><th>Array</th><th>MIMO</th><th>Freq.</th><th>
        Total
      </th>
    </tr>
  </thead>
  <tbody>
    {#each rows as { nfd: order, profile, receiver, podAtTis, diversityGain: gain }, row (row)}
      <tr aria-current={order === nfd && !profile === !link.profile}>
        <td>
          {receiver ? 'ours, real' : profile ? 'ours, unrounded' : order === 'infinite' ? '∞' : order}{link.profile &&
          !profile &&
          order === nfd
            ? ', paper’s'
            : ''}
        </td>
        <td>{formatPercent(podAtTis)}</td>
        {#each [gain.arrayDb, gain.mimoDb, gain.frequencyDb, gain.totalDb] as gainDb, column (column)}
          <td>{formatNumber(gainDb, 1)}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
