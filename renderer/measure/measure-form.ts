import type { PlanInput } from '../../shared/plan';
import { METHOD_NAMES, METHODS, planSchema } from '../../shared/plan';
import { CHANNEL_NAMES } from '../../shared/lte/bands';

/** A plan with one entry in each list. */
const DEFAULT_PLAN = {
  device: { name: 'Dongle A' },
  bands: [7],
  bandwidthsMhz: [20],
  antennas: ['2x2'],
  methods: ['sweep'],
} satisfies PlanInput;

export const rememberedPlan = (remembered: unknown) =>
  planSchema.safeParse(remembered).data ?? planSchema.parse(DEFAULT_PLAN);

export const CHANNEL_OPTIONS = [...CHANNEL_NAMES.map((name) => [name, name] as const), ['earfcn', 'EARFCN…'] as const];

/** Each method alone, and the combinations that give antenna efficiency and the discrepancy. */
export const METHOD_OPTIONS = [
  ...METHODS.map((method) => [method, METHOD_NAMES[method]] as const),
  ['conducted,fast', 'Conducted + fast'],
  ['conducted,sweep', 'Conducted + sweep'],
  ['sweep,stepped', 'Sweep + stepped'],
  ['conducted,sweep,stepped', 'Conducted + both'],
] as const;
