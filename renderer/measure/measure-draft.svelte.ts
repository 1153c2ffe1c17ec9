import type { Plan } from '../../shared/campaign/plan';
import { app } from '../lib/app.svelte';
import { rememberedPlan } from './measure-form';

let draft: Plan | undefined;

/** Measure's form, which stays as it was left while another screen is shown. It begins as the last one started. */
export function measureDraft(): Plan {
  const plan = $state(draft ?? rememberedPlan(app.preferences.measurePlan));
  return (draft = plan);
}
