<script lang="ts">
  import type { CampaignVerdict } from '../../../shared/campaign/campaign';
  import { basisText } from '../../../shared/present/verdict-words';
  import Badge from '../basic/Badge.svelte';

  /** `blers` are the error rates that it is for. Leave them out only where they stand beside it, or `basis` says more. */
  const {
    verdict,
    blers,
    basis = basisText(blers),
  }: { verdict: CampaignVerdict; blers?: number[]; basis?: string } = $props();
  const TONES = { pass: 'good', marginal: 'warn', fail: 'bad', incomplete: 'plain' } as const;
</script>

<Badge tone={TONES[verdict]} text={verdict} />
{#if basis}<span class="muted small">{basis}</span>{/if}

<style>
  span {
    white-space: nowrap;
  }
</style>
