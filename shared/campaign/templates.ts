import type { Bench } from '../bench/bench';
import { loadingsOf } from '../bench/bench';
import { forAnyDevice, USUAL_TIS_BLER, type Plan, type PlanInput } from './plan';

/** A plan serves any device of its model, so it is kept without what belongs to one of them. */
export const withoutUnit = (plan: Plan): Plan => forAnyDevice({ ...plan, device: { ...plan.device, notes: '' } });

type Template = (bench: Bench) => Omit<PlanInput, 'device'>;

export const TEMPLATES = {
  'Band 3 against band 7': () => ({
    bands: [3, 7],
    bandwidthsMhz: [10, 20],
    antennas: ['1x1', '2x2'],
    fast: { dwellAtGain: true },
    tisBler: USUAL_TIS_BLER,
  }),
  'A whole device: TRP and TIS': () => ({
    methods: ['fast', 'trp'],
    bands: [3, 7],
    channels: ['low', 'mid', 'high'],
    bandwidthsMhz: [10],
    antennas: ['1x2'],
    tisBler: USUAL_TIS_BLER,
  }),
  "The paper's 3 × 3 matrix": (bench) => ({
    methods: ['conducted', 'sweep', 'stepped'],
    bands: [7],
    channels: [3100],
    bandwidthsMhz: [5, 10, 20],
    antennas: ['1x1', '2x2'],
    loadings: loadingsOf(bench).slice(0, 3),
    tisBler: USUAL_TIS_BLER,
  }),
} satisfies Record<string, Template>;
