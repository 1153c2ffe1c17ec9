<script lang="ts">
  import type { CampaignVerdict } from '../../shared/verdict';
  import Badge from './Badge.svelte';

  const { verdict }: { verdict: CampaignVerdict } = $props();
  const TONES = { pass: 'good', marginal: 'warn', fail: 'bad', incomplete: 'plain' } as const;
</script>

<Badge tone={TONES[verdict]} text={verdict} />
