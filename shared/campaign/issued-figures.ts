import type { Analysis } from '../methods/common/analysis';
import type { MeasurementRecord, Result } from './campaign';
import { conditionsSchema, type Conditions } from '../bench/conditions';
import { FREQUENCY_MODELS, nfdSchema } from '../model/link';
import { receiverTableSchema } from '../model/receiver-table';
import { stepSchema, type Step } from './steps';
import { z } from '../base/validate';

/** What an analysis made of a measurement. It has `conditions` where they are not the measurement's own. */
export type Figures = Analysis & Omit<Result, RecordKey | keyof Analysis> & { conditions?: Conditions };

type RecordKey = keyof Step | keyof MeasurementRecord | 'simulated' | 'issued';

const OUTSIDE_STEP: Record<Exclude<RecordKey, keyof Step>, true> = {
  measurementId: true,
  stepIndex: true,
  status: true,
  ending: true,
  startedAt: true,
  isSuperseded: true,
  conditions: true,
  identities: true,
  softwareVersion: true,
  simulated: true,
  issued: true,
};
const RECORD_KEYS = new Set([...Object.keys(stepSchema.shape), ...Object.keys(OUTSIDE_STEP)]);

/** A result without what its campaign, its step and its measurement already say. */
export function figuresIn(result: { conditions: Conditions }, measurement: { conditions: Conditions }): Figures {
  const figures = Object.fromEntries(
    Object.entries(result as object).filter(([key]) => !RECORD_KEYS.has(key)),
  ) as Figures;
  const [used, recorded] = [result, measurement].map(({ conditions }) =>
    JSON.stringify(conditionsSchema.parse(conditions)),
  );
  return used === recorded ? figures : { ...figures, conditions: result.conditions };
}

// JSON writes a figure that is not finite as null.
const figure = z.number().min(-1000).max(1000).nullable();
const halfWidth = z.number().min(0).nullable();
const ratio = z.number().min(0).max(1);
const count = z.int().min(0);
const antennas = z.int().min(1).max(2);
const byPercent = <Value extends z.ZodType>(value: Value) => z.record(z.string().regex(/^\d+$/), value);
const levels = { levelsDbm: byPercent(figure), levelUncertaintiesDb: byPercent(halfWidth) };

const points = z.array(z.object({ levelDbm: figure.unwrap(), pod: ratio, subframes: count }));

/** With any offset, which a script may have put in. It is kept in UTC, since stored times are sorted as text. */
export const timeSchema = z.iso.datetime({ offset: true }).transform((text) => new Date(text).toISOString());

export const issueSchema = z.object({ number: count, version: z.string().max(100), at: timeSchema.nullable() });

const common = {
  measurementId: count,
  conditions: conditionsSchema,
  issued: issueSchema.optional(),
  subframes: count,
  limitDbm: figure,
  verdict: z.enum(['pass', 'marginal', 'fail']).nullable(),
  tisDbm: figure,
  uncertaintyDb: halfWidth,
  budget: z.looseObject({
    statisticalDb: halfWidth,
    isCycleSpent: z.boolean(),
    misfitDb: halfWidth,
    isDrifting: z.boolean(),
    modelDb: halfWidth,
    calibrationDb: halfWidth,
    testerDb: halfWidth,
  }),
  problem: z.string().nullable(),
  ...levels,
  maxThroughputMbps: z.number().min(0).nullable(),
  points,
  warnings: z.array(z.string()),
  bothMethods: z
    .looseObject({ throughputTisDbm: figure, steppedTisDbm: figure, discrepancyDb: figure, uncertaintyDb: halfWidth })
    .optional(),
  receiver: receiverTableSchema.nullish(),
  frequencyModel: z.enum(FREQUENCY_MODELS).optional(),
  tisBler: ratio.optional(),
  verdictBler: ratio.optional(),
  isJudgedAtBler: z.boolean().optional(),
  edge: z
    .looseObject({ source: z.enum(['conducted', 'air', 'stated']), shiftDb: figure, uncertaintyDb: halfWidth })
    .optional(),
  airEdge: z.looseObject({ points: z.array(points.element.extend({ subframes: z.number().min(0) })) }).optional(),
};

const throughput = z.looseObject({
  ...common,
  kind: z.literal('throughput'),
  tx: antennas,
  rx: antennas,
  nfd: nfdSchema,
  profile: z.object({ delaySpreadNs: z.number().positive(), widthMhz: z.number().positive().max(100) }).optional(),
  isDwell: z.boolean(),
  isStill: z.boolean(),
  podAtTis: ratio,
  paperReading: z.looseObject({ podAtTis: ratio, tisDbm: figure }).optional(),
  bler: ratio.optional(),
  gainPod: ratio,
  diversityGain: z.looseObject({ totalDb: figure, arrayDb: figure, mimoDb: figure, frequencyDb: figure }).nullable(),
  diversityGainUncertaintyDb: halfWidth,
  gainOverMeasured: z.object({ valueDb: figure, uncertaintyDb: halfWidth }).optional(),
  flatLevels: z.looseObject(levels).optional(),
  modelDifference: z.looseObject({ differencesDb: byPercent(figure), meanDb: figure, spreadDb: halfWidth }).nullable(),
  fit: z
    .looseObject({
      tisDbm: z.number(),
      uncertaintyDb: halfWidth,
      effectiveOrder: z.number(),
      orderRange: z.tuple([z.number(), z.number()]),
      rmsResidual: halfWidth,
      reducedChiSquare: halfWidth,
      levelsDbm: byPercent(z.number().nullable()),
    })
    .nullable(),
});

const stepped = z.looseObject({
  ...common,
  kind: z.literal('stepped'),
  rx: antennas.nullable(),
  bler: ratio,
  positions: count,
  tooDeep: count,
  edges: z.array(z.object({ position: count, thresholdDbm: figure, runningTisDbm: figure })),
});

const conducted = z.looseObject({ ...common, kind: z.literal('conducted'), transitionDb: figure });

/** The figures that only some results have are known by the unit in their names. */
function schemaByName(key: string): z.ZodType | null {
  if (key in levels) return null;
  if (key.endsWith('UncertaintyDb')) return halfWidth;
  return /Dbm?$/.test(key) ? figure : null;
}

/** A result as a file holds it. Keys that it does not name are kept. */
export const issuedResultSchema = z
  .discriminatedUnion('kind', [throughput, stepped, conducted])
  .superRefine((result, context) => {
    const complain = (key: string, message: string) => context.addIssue({ code: 'custom', path: [key], message });
    for (const [key, value] of Object.entries(result)) {
      const fault = schemaByName(key)?.safeParse(value).error?.issues[0];
      if (fault) complain(key, fault.message);
    }
    if (result.verdict && (result.limitDbm === null || result.tisDbm === null))
      complain('verdict', 'a verdict needs a TIS and a limit');
  });
