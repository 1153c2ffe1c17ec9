import { formatCount } from '../base/format';
import { nameSchema, validate, z } from '../base/validate';
import { CHANNEL_NAMES, holdsChannel } from '../lte/bands';
import { bandwidthSchema } from '../lte/bandwidth';
import { sum } from '../math/stats';
import { CRITERIA, isByCable, METHOD_SETTINGS, methodNamed, METHODS } from '../methods';
import type { Criterion } from '../methods/common/method';
import { gainPercentSchema } from '../methods/throughput/gain';
import { bandSchema, errorRateSchema, isBand, levelDbmSchema, mcsSchema } from '../model/cell';
import { ANTENNA_MODES, FREQUENCY_MODELS, nfdSchema, streamCount } from '../model/link';

/** Limits are usually written for 95 % of the throughput. */
export const USUAL_TIS_BLER = 0.05;

const statedEdgeSchema = z.strictObject({
  riseDb: z.number().min(0, 'the edge rises, so write a positive number').max(10),
  uncertaintyDb: z.number().min(0).max(5).default(0.3),
});

export const channelSchema = z.union([z.enum(CHANNEL_NAMES), z.int()], {
  error: 'a channel is "low", "mid", "high" or a downlink EARFCN',
});

const listOf = <Item extends z.ZodType>(item: Item) =>
  z
    .array(item)
    .min(1, 'choose at least one')
    .refine((items) => new Set(items).size === items.length, 'an entry appears twice');

const limitScope = z.strictObject({
  band: bandSchema.optional(),
  bandwidthMhz: bandwidthSchema.optional(),
  antennas: z.enum(ANTENNA_MODES).optional(),
});

/** A highest level is one that the device receives, and a lowest one that it sends. */
const boundSchema = (key: string) => (key.startsWith('max') ? levelDbmSchema : z.number().min(-60).max(50)).optional();

export type Limit = z.output<typeof limitScope> & Partial<Record<Criterion['key'], number>>;

/** Of its scope, a key that is left out matches every step. */
const limitSchema = limitScope
  .extend(Object.fromEntries(CRITERIA.map(({ key }) => [key, boundSchema(key)])))
  .refine(
    (limit) => CRITERIA.some(({ key }) => (limit as Limit)[key] !== undefined),
    `give one of ${CRITERIA.map(({ key }) => key).join(', ')}`,
  ) as z.ZodType<Limit, Limit>;

const MAX_STEPS = 10_000;

const deviceSchema = z.strictObject({
  name: nameSchema.min(1, 'the device needs a name'),
  serial: nameSchema.default(''),
  firmware: nameSchema.default(''),
  notes: z.string().max(5000).default(''),
});

/** Every combination of the lists is measured. */
export const planSchema = z
  .strictObject({
    device: deviceSchema,
    /** The campaign joins this lot, which is made if it is new. */
    lot: nameSchema.min(1, 'a lot needs a name').optional(),
    operator: nameSchema.default(''),
    methods: listOf(z.enum(METHODS)).default(['fast']),
    bands: listOf(bandSchema),
    channels: listOf(channelSchema).default(['mid']),
    bandwidthsMhz: listOf(bandwidthSchema),
    antennas: listOf(z.enum(ANTENNA_MODES)),
    /** Left out, the bench's usual loading. */
    loadings: listOf(nameSchema.min(1)).optional(),
    mcs: mcsSchema.default(19),
    repeats: z.int().min(1).default(1),
    limits: z.array(limitSchema).max(500).default([]),
    /** A step with a limit ends as soon as its verdict is sure, and its figure is then a screening value. */
    stopAtVerdict: z.boolean().default(false),
    /** Conducted steps come first, even where that takes one more change of cables. */
    cableFirst: z.boolean().default(false),
    /** In place of bandwidth over coherence bandwidth. The paper's receiver then applies. */
    nfd: nfdSchema.optional(),
    frequencyModel: z.enum(FREQUENCY_MODELS).default('real'),
    /** The block error rate that limits are written for. Left out, each method's own TIS is judged. */
    tisBler: errorRateSchema.optional(),
    /** From the receiver's 50 % level to its level at `tisBler`, in place of measuring that over the air. */
    statedEdge: statedEdgeSchema.optional(),
    targetUncertaintyDb: z.number().min(0.01).max(3).default(0.3),
    /** Of subframes, after which a step ends whether or not it has met the target. */
    maxSecondsPerStep: z.number().min(1).max(86_400).default(600),
    gainPercent: gainPercentSchema,
    ...METHOD_SETTINGS,
  })
  .superRefine(({ bands, channels, bandwidthsMhz, antennas, methods, loadings, repeats }, context) => {
    if (!bands.every(isBand)) return;
    const carriers = sum(bands.map((band) => channels.filter((channel) => holdsChannel(band, channel)).length));
    const ways = sum(methods.map((method) => (isByCable({ method }) ? 1 : (loadings?.length ?? 1))));
    const stepCount = carriers * bandwidthsMhz.length * antennas.length * ways * repeats;
    if (stepCount > MAX_STEPS)
      context.addIssue(
        `It has ${formatCount(stepCount, 'step')}, and a campaign may have ${formatCount(MAX_STEPS, 'step')} at most`,
      );
    const complain = (message: string) => context.addIssue({ code: 'custom', path: ['channels'], message });
    const lacking = methods.find((name) => methodNamed(name).twoStreams === null);
    if (lacking && antennas.some((mode) => streamCount(mode) > 1))
      context.addIssue({
        code: 'custom',
        path: ['methods'],
        message: `the ${lacking} method cannot measure two streams (2x2-sm)`,
      });
    const stray = channels.find((channel) => !bands.some((band) => holdsChannel(band, channel)));
    const bare = bands.find((band) => !channels.some((channel) => holdsChannel(band, channel)));
    if (stray !== undefined) complain(`EARFCN ${stray} is not a downlink channel of band ${bands.join(' or ')}`);
    else if (bare !== undefined) complain(`no channel lies in band ${bare}`);
  });

export type Plan = z.output<typeof planSchema>;
export type PlanInput = z.input<typeof planSchema>;

export const parsePlan = (value: unknown): Plan => validate(planSchema, value, 'plan');

const savedPlanSchema = planSchema.safeExtend({
  device: deviceSchema.extend({ name: nameSchema }),
});

/** A plan that is kept for later needs no device. */
export function parseSavedPlan(value: unknown): Plan {
  const stated = z.looseObject({ device: z.looseObject({}).optional() }).safeParse(value).data;
  return validate(savedPlanSchema, stated ? { ...stated, device: { name: '', ...stated.device } } : value, 'plan');
}

/** Without what belongs to one campaign alone. */
export function forAnyDevice(plan: Plan): Plan {
  const general = { ...plan, device: { ...plan.device, serial: '' } };
  delete general.lot;
  return general;
}
