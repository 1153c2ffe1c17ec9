import { FAULT_KINDS, InputError } from '../base/errors';
import { validate, z } from '../base/validate';
import type { Bench } from '../bench/bench';
import { conditionsSchema } from '../bench/conditions';
import { benchTimeSchema, type BenchTime } from '../campaign/bench-time';
import {
  CAMPAIGN_STATUSES,
  CAMPAIGN_VERDICTS,
  MEASUREMENT_STATUSES,
  type CampaignRecord,
  type DeviceFacts,
  type Issue,
  type LogEntry,
  type MeasurementRecord,
  type ReanalysisRecord,
} from '../campaign/campaign';
import { figuresIn, issuedResultSchema, issueSchema, timeSchema, type Figures } from '../campaign/issued-figures';
import { parsePlan } from '../campaign/plan';
import { stepSchema } from '../campaign/steps';
import { BATCH_PURPOSES, type Batch } from '../lte/batch';
import { groupBy } from '../math/stats';
import { impliedPurpose, methodOf } from '../methods';
import { ENDINGS } from '../methods/common/procedure';
import { errorRateSchema } from '../model/cell';
import { FREQUENCY_MODELS } from '../model/link';

export const CAMPAIGN_FORMAT = 'stirbench-campaign';
export const CAMPAIGN_FORMAT_VERSION = 2;

/** All that is stored of a campaign. */
export interface CampaignArchive extends CampaignRecord {
  /** `issues` come oldest first. A measurement that has ended and has none gets its figures from its counts. */
  measurements: (MeasurementRecord & { batches: Batch[]; issues: { issued: Issue; figures: Figures }[] })[];
  reanalyses: ReanalysisRecord[];
  benchTime: BenchTime | null;
  reportedDevice: DeviceFacts | null;
  log: LogEntry[];
}

const count = z.int().min(0);

const batchSchema = z
  .object({
    levelDbm: z.number().min(-300).max(50),
    subframes: count,
    ack: count,
    nack: count,
    dtx: count,
    position: count.nullable(),
    purpose: z.enum(BATCH_PURPOSES).optional(),
    takenAt: timeSchema.nullable().default(null),
    isWithdrawn: z.boolean().default(false),
    streams: z
      .array(z.object({ ack: count, nack: count, dtx: count }))
      .length(2)
      .optional(),
    powersDbm: z.array(z.number().min(-200).max(100)).min(1).optional(),
  })
  .refine(({ ack, nack, dtx, powersDbm }) => powersDbm || ack + nack + dtx > 0, 'a batch has no blocks');

const resultsSchema = z.array(issuedResultSchema).default([]);
const verdictSchema = z.enum(CAMPAIGN_VERDICTS).nullable();

const reanalysisSchema = issueSchema.extend({
  at: timeSchema,
  frequencyModel: z.enum(FREQUENCY_MODELS),
  tisBler: errorRateSchema.nullable(),
  previousVerdict: verdictSchema,
  verdict: verdictSchema,
  previousResults: resultsSchema,
});

const archiveSchema = z
  .object({
    id: z.string().regex(/^[\w-]{1,100}$/),
    status: z.enum(CAMPAIGN_STATUSES),
    simulated: z.boolean(),
    createdAt: timeSchema,
    error: z.object({ kind: z.enum(FAULT_KINDS), message: z.string() }).nullable(),
    plan: z.looseObject({}),
    bench: z.unknown(),
    steps: z.array(stepSchema).min(1),
    measurements: z.array(
      z.object({
        measurementId: count,
        stepIndex: count,
        status: z.enum(MEASUREMENT_STATUSES),
        ending: z.enum(ENDINGS).nullable(),
        isSuperseded: z.boolean(),
        skipReason: z.string().optional(),
        startedAt: timeSchema,
        conditions: conditionsSchema,
        identities: z.record(z.string(), z.string()),
        softwareVersion: z.string(),
        batches: z.array(batchSchema),
      }),
    ),
    reportedDevice: z
      .object({ imei: z.string().max(40).nullable(), bands: z.array(z.int()).nullable() })
      .nullable()
      .default(null),
    benchTime: benchTimeSchema.nullable().default(null),
    results: resultsSchema,
    earlierResults: resultsSchema,
    reanalyses: z
      .array(reanalysisSchema)
      .default([])
      .refine((all) => all.every(({ number }, index) => number === index + 1), 'they must be numbered from 1'),
    log: z.array(z.object({ at: timeSchema, severity: z.enum(['info', 'warning', 'error']), message: z.string() })),
  })
  .refine(
    ({ steps, measurements }) => measurements.every(({ stepIndex }) => stepIndex < steps.length),
    'a measurement belongs to no step',
  )
  .refine(
    ({ measurements }) => new Set(measurements.map(({ measurementId }) => measurementId)).size === measurements.length,
    'two measurements have one measurementId',
  );

type Archive = z.output<typeof archiveSchema>;

const invalid = (cause: string) => new InputError(`The campaign file is not valid. ${cause}.`);

/** Gives each measurement the figures that the file holds for it. Format 1 did not say who issued them. */
function measurementsOf(archive: Archive, isFirstFormat: boolean): CampaignArchive['measurements'] {
  const { steps, results, earlierResults, reanalyses } = archive;
  const everyResult = [...reanalyses.flatMap(({ previousResults }) => previousResults), ...results, ...earlierResults];
  const held = groupBy(everyResult, ({ measurementId }) => measurementId);
  const inForce = new Set([...results, ...earlierResults].map(({ measurementId }) => measurementId));
  const measurements = archive.measurements.map((measurement) => {
    const { measurementId, stepIndex, status, softwareVersion } = measurement;
    const { method } = steps[stepIndex]!;
    const fault = (cause: string) => invalid(`The figures of step ${stepIndex + 1} ${cause}`);
    const issues = (status === 'open' ? [] : (held.get(measurementId) ?? [])).map((result) => {
      const issued = isFirstFormat ? { number: 0, version: softwareVersion, at: null } : result.issued;
      if (!issued) throw fault('do not say which version issued them');
      if (result.kind !== methodOf(steps[stepIndex]!).kind.name || result.stepIndex !== stepIndex)
        throw fault('are those of another step');
      return { issued, figures: figuresIn(result, measurement) };
    });
    held.delete(measurementId);
    const isWhole = issues[0]?.issued.number === 0 && inForce.has(measurementId);
    if (!isFirstFormat && status !== 'open' && !isWhole) throw fault('are missing');
    const numbers = issues.map(({ issued }) => issued.number);
    if (numbers.some((number, index) => number > reanalyses.length || number <= (numbers[index - 1] ?? -1)))
      throw fault('appear twice, or belong to no analysis');
    const batches = measurement.batches.map((batch) => ({
      ...batch,
      purpose: batch.purpose ?? impliedPurpose(method, batch.subframes),
    }));
    return { ...measurement, batches, issues };
  });
  if (held.size > 0) throw invalid('A result belongs to no measurement');
  return measurements;
}

/** Reads an exported campaign, with its figures as they were issued. */
export function parseCampaignFile(value: unknown, parseBench: (value: unknown) => Bench): CampaignArchive {
  const head = z.object({ format: z.literal(CAMPAIGN_FORMAT), formatVersion: z.int() }).safeParse(value).data;
  if (!head) throw new InputError('This is not a campaign exported by Stirbench.');
  if (head.formatVersion > CAMPAIGN_FORMAT_VERSION)
    throw new InputError('This campaign was exported by a newer Stirbench. Update Stirbench to import it.');
  const archive = validate(archiveSchema, value, 'campaign file');
  const isFirstFormat = head.formatVersion < 2;
  return {
    ...archive,
    status: archive.status === 'running' ? 'interrupted' : archive.status,
    plan: parsePlan(isFirstFormat ? { frequencyModel: 'rounded', ...archive.plan } : archive.plan),
    bench: parseBench(archive.bench),
    measurements: measurementsOf(archive, isFirstFormat),
  };
}
