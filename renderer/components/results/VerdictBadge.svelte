<script lang="ts">
  import type { CampaignVerdict } from '../../../shared/campaign/campaign';
  import Badge from '../basic/Badge.svelte';

  /** `basis` is its error rate and margin. Leave it out only where they stand beside it. */
  const { verdict, basis }: { verdict: CampaignVerdict; basis?: string } = $props();
  const TONES = { pass: 'good', marginal: 'warn', fail: 'bad', incomplete: 'plain' } as const;
</script>

<Badge tone={TONES[verdict]} text={verdict} />
{#if basis}<span class="muted small">{basis}</span>{/if}

<style>
  span {
    white-space: nowrap;
  }
</style>
