import { parsePlan, type Plan } from '../../shared/campaign/plan';
import { TEMPLATES, withoutUnit } from '../../shared/campaign/templates';
import { app } from '../lib/app.svelte';
import { remembered } from '../lib/remembered.svelte';

const newPlan = (): Plan => ({
  ...parsePlan({ device: { name: '?' }, ...TEMPLATES['Band 3 against band 7']() }),
  device: { name: '', serial: '', firmware: '', notes: '' },
});

/** What the Campaigns screen shows, and the plan being written. */
export const view = remembered('campaigns', {
  showing: 'history' as 'history' | 'plan' | 'campaign',
  id: '',
  plan: newPlan(),
  planName: '',
});

/** The plan being written, checked. Its model may still be blank, since only a run needs one. */
export function checkedDraft(): Plan {
  const plan = $state.snapshot(view.plan) as Plan;
  return parsePlan({ ...plan, device: { ...plan.device, name: plan.device.name.trim() || '?' } });
}

export function openCampaign(id: string): void {
  Object.assign(view, { showing: 'campaign', id });
  app.show('Campaigns');
}

/** The same plan, with what belongs to one device cleared. */
export function planNextDevice(plan: Plan): void {
  Object.assign(view, {
    showing: 'plan',
    plan: { ...withoutUnit(plan), cableFirst: false },
  });
}
