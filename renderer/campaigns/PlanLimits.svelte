<script lang="ts">
  import { limitText, stepLimitsOf, unlikeSteps } from '../../shared/campaign/limit-check';
  import type { Plan } from '../../shared/campaign/plan';
  import { stepsOf } from '../../shared/campaign/steps';
  import DataTable from '../components/results/DataTable.svelte';

  const { plan }: { plan: Plan } = $props();
  const rows = $derived(
    stepLimitsOf(unlikeSteps(stepsOf(plan, '')), plan).map(({ step, limits }) => [
      step,
      limits.map(limitText).join(', ') || 'none',
    ]),
  );
</script>

<div class="small">
  <DataTable table={{ title: 'What each step is judged by', head: ['Step', 'Limit'], rows, wordColumns: 2 }} />
</div>
