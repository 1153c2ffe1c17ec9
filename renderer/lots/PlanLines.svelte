<script lang="ts">
  import type { Plan } from '../../shared/campaign/plan';
  import { isFloor } from '../../shared/campaign/verdict';
  import { CRITERIA } from '../../shared/methods';
  import { basisText, formatLimit } from '../../shared/present/verdict-words';

  const { plan }: { plan: Plan } = $props();
  const parts = $derived([
    `Bands ${plan.bands.join(', ')}`,
    `${plan.bandwidthsMhz.join(', ')} MHz`,
    plan.antennas.join(', ').replaceAll('x', '×'),
    plan.methods.join(', '),
    ...(plan.tisBler ? [`TIS ${basisText([plan.tisBler])}`] : []),
  ]);
</script>

<p class="muted">{parts.join(' · ')}</p>
{#each plan.limits as limit, index (index)}
  <p>
    {[limit.band && `Band ${limit.band}`, limit.bandwidthMhz && `${limit.bandwidthMhz} MHz`, limit.antennas]
      .filter(Boolean)
      .join(', ') || 'Any step'}:
    {CRITERIA.filter(({ key }) => limit[key] !== undefined)
      .map(({ key, label }) => `${label} ${isFloor({ key }) ? '≥' : '≤'} ${formatLimit(limit[key]!)}`)
      .join(', ')}
  </p>
{/each}
