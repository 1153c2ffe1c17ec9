import { planSchema, USUAL_TIS_BLER, type Plan, type PlanInput } from '../../shared/campaign/plan';
import { withoutUnit } from '../../shared/campaign/templates';
import { CHANNEL_NAMES } from '../../shared/lte/bands';
import { methodNamed, METHODS } from '../../shared/methods';

/** A plan with one entry in each list. */
const DEFAULT_PLAN = {
  device: { name: 'Dongle A' },
  bands: [7],
  bandwidthsMhz: [20],
  antennas: ['2x2'],
  methods: ['sweep'],
} satisfies PlanInput;

/** Marks a form whose model and error rate were the user's own choice. */
const FORM_VERSION = 2;

export const toRemember = (plan: Plan) => ({ ...withoutUnit(plan), formVersion: FORM_VERSION });

/** A form with no mark had no error rate to offer, and the paper's model as its default, so it gets today's defaults. */
export function rememberedPlan(remembered: Record<string, unknown> | null): Plan {
  const { formVersion, ...stored } = remembered ?? {};
  const plan = withoutUnit(planSchema.safeParse(stored).data ?? planSchema.parse(DEFAULT_PLAN));
  if (formVersion === FORM_VERSION) return plan;
  return {
    ...plan,
    tisBler: USUAL_TIS_BLER,
    frequencyModel: plan.frequencyModel === 'rounded' ? 'real' : plan.frequencyModel,
  };
}

export const CHANNEL_OPTIONS = [...CHANNEL_NAMES.map((name) => [name, name] as const), ['earfcn', 'EARFCN…'] as const];

/** Each method alone, and the combinations that share a call, or give an antenna efficiency or the discrepancy. */
export const METHOD_OPTIONS = [
  ...METHODS.map((method) => [method, methodNamed(method).label] as const),
  ['conducted,fast', 'Conducted + fast'],
  ['conducted,sweep', 'Conducted + sweep'],
  ['sweep,stepped', 'Sweep + stepped'],
  ['conducted,sweep,stepped', 'Conducted + both'],
  ['fast,trp', 'Fast + TRP'],
  ['trp,conducted-power', 'TRP + conducted power'],
] as const;
