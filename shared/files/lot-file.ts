import { InputError, messageOf } from '../base/errors';
import { nameSchema, validate, z } from '../base/validate';
import type { Bench } from '../bench/bench';
import { timeSchema } from '../campaign/issued-figures';
import type { Lot, SerialCorrection } from '../campaign/lot';
import { planSchema } from '../campaign/plan';
import { CAMPAIGN_FORMAT, parseCampaignFile, type CampaignArchive } from './campaign-file';

export const LOT_FORMAT = 'stirbench-lot';
export const LOT_FORMAT_VERSION = 1;

export interface LotArchive extends Lot {
  campaigns: CampaignArchive[];
  corrections: SerialCorrection[];
}

const archiveSchema = z.object({
  name: nameSchema.min(1),
  plan: planSchema,
  benchId: nameSchema.nullable(),
  customer: nameSchema,
  order: nameSchema,
  deviceCount: z.int().min(1).nullable(),
  createdAt: timeSchema,
  corrections: z.array(
    z.object({ at: timeSchema, campaignId: z.string(), from: nameSchema, to: nameSchema, reason: z.string() }),
  ),
  campaigns: z.array(z.unknown()),
});

/** Reads an exported lot, which holds each campaign as that is exported alone. */
export function parseLotFile(value: unknown, parseBench: (value: unknown) => Bench): LotArchive {
  const format = z.object({ format: z.string() }).safeParse(value).data?.format;
  if (format === CAMPAIGN_FORMAT)
    throw new InputError('This is one campaign, not a lot. Import it on the Campaigns screen.');
  if (format !== LOT_FORMAT) throw new InputError('This is not a lot exported by Stirbench.');
  if (validate(z.object({ formatVersion: z.int() }), value, 'lot file').formatVersion > LOT_FORMAT_VERSION)
    throw new InputError('This lot was exported by a newer Stirbench. Update Stirbench to import it.');
  const archive = validate(archiveSchema, value, 'lot file');
  const campaigns = archive.campaigns.map((each, index) => {
    try {
      return parseCampaignFile(each, parseBench);
    } catch (error) {
      throw new InputError(`Campaign ${index + 1} of the lot cannot be read. ${messageOf(error)}`);
    }
  });
  const ids = new Set(campaigns.map(({ id }) => id));
  if (archive.corrections.some(({ campaignId }) => !ids.has(campaignId)))
    throw new InputError('The lot file is not valid. A corrected serial belongs to none of its campaigns.');
  return { ...archive, campaigns };
}
