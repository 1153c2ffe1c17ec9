import { parseBench } from './bench';
import type { Batch } from './analysis/curve';
import {
  CAMPAIGN_STATUSES,
  ENDINGS,
  MEASUREMENT_STATUSES,
  type CampaignRecord,
  type LogEntry,
  type MeasurementRecord,
} from './campaign';
import { conditionsSchema } from './conditions';
import { FAULT_KINDS, InputError } from './errors';
import { parsePlan } from './plan';
import { stepSchema } from './steps';
import { validate, z } from './validate';

export const CAMPAIGN_FORMAT = 'stirbench-campaign';
export const CAMPAIGN_FORMAT_VERSION = 1;

/** All that is stored of a campaign. Every figure can be worked out again from it. */
export interface CampaignArchive extends CampaignRecord {
  measurements: (MeasurementRecord & { batches: Batch[] })[];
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
  })
  .refine(({ ack, nack, dtx }) => ack + nack + dtx > 0, 'a batch has no blocks');

const archiveSchema = z
  .object({
    id: z.string().regex(/^[\w-]{1,100}$/),
    status: z.enum(CAMPAIGN_STATUSES),
    simulated: z.boolean(),
    createdAt: z.iso.datetime(),
    error: z.object({ kind: z.enum(FAULT_KINDS), message: z.string() }).nullable(),
    plan: z.unknown(),
    bench: z.unknown(),
    steps: z.array(stepSchema).min(1),
    measurements: z.array(
      z.object({
        measurementId: count,
        stepIndex: count,
        status: z.enum(MEASUREMENT_STATUSES),
        ending: z.enum(ENDINGS).nullable(),
        isSuperseded: z.boolean(),
        startedAt: z.iso.datetime(),
        conditions: conditionsSchema,
        identities: z.record(z.string(), z.string()),
        softwareVersion: z.string(),
        batches: z.array(batchSchema),
      }),
    ),
    log: z.array(
      z.object({ at: z.iso.datetime(), severity: z.enum(['info', 'warning', 'error']), message: z.string() }),
    ),
  })
  .refine(
    ({ steps, measurements }) => measurements.every(({ stepIndex }) => stepIndex < steps.length),
    'a measurement belongs to no step',
  );

/** Reads an exported campaign. Its figures are ignored, since they are derived from the counts. */
export function parseCampaignFile(value: unknown): CampaignArchive {
  const head = z.object({ format: z.literal(CAMPAIGN_FORMAT), formatVersion: z.int() }).safeParse(value).data;
  if (!head) throw new InputError('This is not a campaign exported by Stirbench.');
  if (head.formatVersion > CAMPAIGN_FORMAT_VERSION)
    throw new InputError('This campaign was exported by a newer Stirbench. Update Stirbench to import it.');
  const archive = validate(archiveSchema, value, 'campaign file');
  return {
    ...archive,
    status: archive.status === 'running' ? 'interrupted' : archive.status,
    plan: parsePlan(archive.plan),
    bench: parseBench(archive.bench),
  };
}
