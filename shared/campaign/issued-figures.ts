import { z } from '../base/validate';
import { conditionsSchema, type Conditions } from '../bench/conditions';
import { CRITERIA, kindOf, KINDS } from '../methods';
import type { Analysis } from '../methods/common/analysis';
import { storedCount, storedFigure, storedHalfWidth, storedLevels, storedRatio } from '../methods/common/stored';
import { FREQUENCY_MODELS } from '../model/link';
import { receiverTableSchema } from '../model/receiver-table';
import type { MeasurementRecord, Result } from './campaign';
import { stepSchema, type Step } from './steps';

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
  skipReason: true,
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

const points = z.array(z.object({ levelDbm: storedFigure.unwrap(), pod: storedRatio, subframes: storedCount }));

/** With any offset, which a script may have put in. It is kept in UTC, since stored times are sorted as text. */
export const timeSchema = z.iso.datetime({ offset: true }).transform((text) => new Date(text).toISOString());

export const issueSchema = z.object({ number: storedCount, version: z.string().max(100), at: timeSchema.nullable() });

const common = {
  measurementId: storedCount,
  conditions: conditionsSchema,
  issued: issueSchema.optional(),
  subframes: storedCount,
  limitDbm: storedFigure,
  verdict: z.enum(['pass', 'marginal', 'fail']).nullable(),
  checks: z
    .array(
      z.object({
        key: z.enum(CRITERIA.map(({ key }) => key)),
        label: z.string().max(100),
        limitDbm: z.number(),
        levelDbm: storedFigure,
        uncertaintyDb: storedHalfWidth,
        bler: storedRatio.nullable(),
        marginDb: storedFigure,
        verdict: z.enum(['pass', 'marginal', 'fail']).nullable(),
      }),
    )
    .optional(),
  tisDbm: storedFigure,
  uncertaintyDb: storedHalfWidth,
  budget: z.looseObject({
    statisticalDb: storedHalfWidth,
    isCycleSpent: z.boolean(),
    misfitDb: storedHalfWidth,
    isDrifting: z.boolean(),
    modelDb: storedHalfWidth,
    calibrationDb: storedHalfWidth,
    testerDb: storedHalfWidth,
  }),
  problem: z.string().nullable(),
  ...storedLevels,
  maxThroughputMbps: z.number().min(0).nullable(),
  points,
  warnings: z.array(z.string()),
  bothMethods: z
    .looseObject({
      throughputTisDbm: storedFigure,
      steppedTisDbm: storedFigure,
      discrepancyDb: storedFigure,
      uncertaintyDb: storedHalfWidth,
    })
    .optional(),
  receiver: receiverTableSchema.nullish(),
  frequencyModel: z.enum(FREQUENCY_MODELS).optional(),
  tisBler: storedRatio.optional(),
  verdictBler: storedRatio.optional(),
  isJudgedAtBler: z.boolean().optional(),
  edge: z
    .looseObject({
      source: z.enum(['conducted', 'air', 'stated']),
      shiftDb: storedFigure,
      uncertaintyDb: storedHalfWidth,
    })
    .optional(),
  airEdge: z.looseObject({ points: z.array(points.element.extend({ subframes: z.number().min(0) })) }).optional(),
};

/** The figures that only some results have are known by the unit in their names. */
function schemaByName(key: string): z.ZodType | null {
  if (key in storedLevels) return null;
  if (key.endsWith('UncertaintyDb')) return storedHalfWidth;
  return /Dbm?$/.test(key) ? storedFigure : null;
}

const kinds = KINDS.map(({ name, stored }) => z.looseObject({ ...stored, ...common, kind: z.literal(name) }));

/** A result as a file holds it. Keys that it does not name are kept. */
export const issuedResultSchema = z
  .discriminatedUnion('kind', [kinds[0]!, ...kinds.slice(1)])
  .superRefine((result, context) => {
    const complain = (key: string, message: string) => context.addIssue({ code: 'custom', path: [key], message });
    for (const [key, value] of Object.entries(result)) {
      const fault = schemaByName(key)?.safeParse(value).error?.issues[0];
      if (fault) complain(key, fault.message);
    }
    if (
      result.verdict &&
      (result.limitDbm === null || (kindOf(result).hasModel ? result.tisDbm === null : !result.checks?.length))
    )
      complain('verdict', 'a verdict needs a TIS and a limit');
  });
