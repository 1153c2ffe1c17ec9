<script lang="ts">
  import { range } from '../../../shared/math/stats';
  import SelectField from '../../components/forms/SelectField.svelte';

  interface Props {
    ports: number;
    referencePort: number | undefined;
    fixedPort: number | undefined;
  }
  let { ports, referencePort = $bindable(), fixedPort = $bindable() }: Props = $props();
  const options = $derived(range(ports).map((port) => [port + 1, `Port ${port + 1}`] as const));

  function setReference(port: number | undefined) {
    referencePort = port;
    if (fixedPort === port) fixedPort = undefined;
  }
</script>

<SelectField
  label="Reference antenna"
  options={referencePort ? options : [[undefined, 'Choose…'], ...options]}
  bind:value={() => referencePort, setReference}
/>
<SelectField
  label="Fixed antenna"
  options={[
    [undefined, ports > 2 ? 'Every other port' : 'The other port'],
    ...options.filter(([port]) => port !== referencePort),
  ]}
  bind:value={fixedPort}
/>
