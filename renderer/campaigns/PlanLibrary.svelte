<script lang="ts">
  import { parsePlan, parseSavedPlan, type Plan } from '../../shared/campaign/plan';
  import { TEMPLATES, withoutUnit } from '../../shared/campaign/templates';
  import Dialog from '../components/basic/Dialog.svelte';
  import FaultText from '../components/forms/FaultText.svelte';
  import FileButton from '../components/forms/FileButton.svelte';
  import TextField from '../components/forms/TextField.svelte';
  import { Answer } from '../lib/answer.svelte';
  import { app } from '../lib/app.svelte';
  import { offer, toSentFile } from '../lib/files';
  import { call } from '../lib/workstation';
  import { view } from './campaign-view.svelte';

  /** `isFit` says whether the plan is valid, and marks its fields where it is not. */
  const { isFit }: { isFit: () => Promise<boolean> } = $props();
  const name = $derived(view.planName.trim());
  let asksToReplace = $state(false);
  let wantedToSave = $state(false);
  let changes = $state(0);
  const saved = new Answer(() => (void changes, call('listPlans')));

  function useTemplate(template: (typeof TEMPLATES)[keyof typeof TEMPLATES]) {
    const { device, operator, limits, tisBler, statedEdge, stopAtVerdict } = view.plan;
    // Limits mean nothing without the error rate that they were written for.
    const judging = limits.length > 0 && { limits, tisBler, statedEdge, stopAtVerdict };
    view.plan = {
      ...parsePlan({ device: { name: '?' }, ...template(app.bench!.bench) }),
      device,
      operator,
      ...judging,
    };
  }

  /** What was typed about the device on the bench stays, and a saved serial never passes for this device's. */
  function useSaved(saved: { name: string; document: Plan }) {
    const { device, operator } = view.plan;
    const plan = structuredClone(saved.document);
    view.planName = saved.name;
    view.plan = {
      ...plan,
      operator: operator || plan.operator,
      device: { ...device, name: device.name || plan.device.name, firmware: device.firmware || plan.device.firmware },
    };
  }

  const change = (work: () => Promise<unknown>) => app.attempt(work).then(() => changes++);

  async function save(mayReplace: boolean) {
    [asksToReplace, wantedToSave] = [false, !name];
    if (!name || !(await isFit())) return;
    await change(async () => {
      asksToReplace = !mayReplace && (await call('listPlans')).some((plan) => plan.name === name);
      if (!asksToReplace) await call('savePlan', { name, plan: withoutUnit(view.plan) });
    });
  }

  async function remove(removed: string, plan: unknown) {
    await change(() => call('deletePlan', { name: removed }));
    app.toast = {
      tone: 'good',
      message: `Deleted the plan "${removed}".`,
      action: { label: 'Undo', run: () => change(() => call('savePlan', { name: removed, plan })) },
    };
  }

  const importPlan = (file: File) =>
    app.attempt(async () =>
      useSaved({
        name: file.name.replace(/\.json$/i, ''),
        document: await call('readPlan', { file: await toSentFile(file) }),
      }),
    );
  const exportPlan = async () =>
    (await isFit()) &&
    offer(() => new File([JSON.stringify(withoutUnit(parseSavedPlan(view.plan)), null, 2)], `${name || 'plan'}.json`));
</script>

<h2>Templates and saved plans</h2>
<div>
  {#each Object.entries(TEMPLATES) as [title, template] (title)}
    <div><button class="link" onclick={() => useTemplate(template)}>{title}</button></div>
  {/each}
  {#each saved.value ?? [] as plan (plan.name)}
    <div class="row">
      <button class="link fill" onclick={() => useSaved(plan)}>
        {plan.name}
      </button>
      <button class="small" aria-label="Delete {plan.name}" onclick={() => remove(plan.name, plan.document)}>
        Delete
      </button>
    </div>
  {/each}
</div>
<div class="fields">
  <TextField label="Plan name" width={24} maxlength={200} bind:value={view.planName} />
  <button onclick={() => save(false)}>Save</button>
  <FileButton text="Import a plan…" accept=".json" onfiles={([file]) => importPlan(file!)} />
  <button onclick={exportPlan}>Export the plan…</button>
</div>
{#if wantedToSave && !name}<FaultText text="Plan name must not be blank" />{/if}
{#if asksToReplace}
  <Dialog title="Replace the saved plan?" onclose={() => (asksToReplace = false)}>
    <p>A plan called "{name}" is saved already. Campaigns that were run with it do not change.</p>
    <div class="row">
      <button onclick={() => (asksToReplace = false)}>Keep the saved one</button>
      <button onclick={() => save(true)}>Replace it</button>
    </div>
  </Dialog>
{/if}
