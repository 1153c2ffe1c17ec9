<script lang="ts">
  import { formatDb } from '../../../shared/base/format';
  import type { PortQuestion } from '../../../shared/bench/calibration/settings';
  import DataTable from '../../components/results/DataTable.svelte';
  import { job } from './calibration-job.svelte';
  import PortFields from './PortFields.svelte';

  const { question }: { question: PortQuestion } = $props();
  let referencePort = $state<number>();
  let fixedPort = $state(job.chosen?.choices.fixedPort);
</script>

<section class="panel stack" aria-label="Choose the ports">
  <h2>Which port is the reference antenna on?</h2>
  <p>These files hold several pairs of ports. Each fixed antenna's sweep counts as a position.</p>
  <div class="fields">
    <PortFields ports={Math.max(...question.pairs.map(({ ports }) => ports[1]))} bind:referencePort bind:fixedPort />
    <button class="primary" disabled={!referencePort} onclick={() => job.readAgain({ referencePort, fixedPort })}>
      Read with these ports
    </button>
    <button onclick={() => job.discard()}>Discard</button>
  </div>
  <div class="pairs">
    <DataTable
      table={{
        title: 'Before any correction',
        head: ['Between ports', 'Transfer'],
        rows: question.pairs.map(({ ports, transferDb }) => [ports.join(' and '), formatDb(transferDb)]),
        wordColumns: 1,
      }}
    />
  </div>
</section>

<style>
  .pairs {
    max-width: 320px;
  }
</style>
