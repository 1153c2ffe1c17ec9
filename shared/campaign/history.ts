import { z } from '../base/validate';
import { CAMPAIGN_VERDICTS, type CampaignStatus, type CampaignVerdict } from './campaign';

const text = z.string().trim().max(200).optional();

/** Text matches any part, in either case. Dates are local days, both included. */
export const historyFilterSchema = z.strictObject({
  device: text,
  serial: text,
  operator: text,
  band: z.int().optional(),
  from: z.iso.date('write a date as 2026-03-01').optional(),
  to: z.iso.date('write a date as 2026-03-01').optional(),
  verdict: z.enum(CAMPAIGN_VERDICTS).optional(),
  /** The deleted campaigns in place of the others. */
  deleted: z.boolean().default(false),
  limit: z.int().min(1).optional(),
});
export type HistoryFilter = z.output<typeof historyFilterSchema>;

export interface CampaignSummary {
  id: string;
  status: CampaignStatus;
  simulated: boolean;
  createdAt: string;
  device: { name: string; serial: string; firmware: string };
  operator: string;
  bands: number[];
  stepCount: number;
  verdict: CampaignVerdict | null;
  lot: string | null;
}
