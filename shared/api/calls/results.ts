import { fileSchema, type SentFile } from '../../base/sent-file';
import { z } from '../../base/validate';
import { COMPARED_BY } from '../../compare/entries';
import type { Comparison } from '../../compare/pairs';
import { fileSettingsSchema } from '../../files/file-request';
import { curveLabelSchema, type KeptCurve } from '../../files/kept-curve';
import { receiverSetUpSchema, type LossCurves } from '../../model/receiver';
import type { ReceiverTable } from '../../model/receiver-table';
import { reportChoicesSchema } from '../../present/report/report-choices';
import { id, name, returns } from './parts';

export const comparisonRequestSchema = z.strictObject({
  /** Ids of campaigns and names of kept curves. */
  sources: z.array(id).min(1).max(500),
  by: z.enum(COMPARED_BY).default('band'),
  /** Two of the comparison's `values`. The difference is the second less the first. */
  between: z.tuple([z.string(), z.string()]).optional(),
});
export type ComparisonRequest = z.output<typeof comparisonRequestSchema>;

export type ReportFile = SentFile & { warnings: string[] };

export const RESULTS_FORMATS = ['csv', 'xlsx'] as const;

const reading = { file: fileSchema, settings: fileSettingsSchema };

export const RESULT_CALLS = {
  compare: returns<Comparison>()(comparisonRequestSchema.shape),
  /** The real receiver of one set-up, and its selectivity loss as each setting changes. Both are modelled. */
  modelReceiver: returns<ReceiverTable>()(receiverSetUpSchema.shape),
  modelSelectivityLosses: returns<LossCurves>()(receiverSetUpSchema.shape),
  /** The error rates that a campaign's verdict is for. */
  getVerdictBlers: returns<number[]>()({ id }),
  keepCurve: returns<void>()({ name, ...reading, label: curveLabelSchema }),
  listCurves: returns<({ name: string } & Pick<KeptCurve, 'label' | 'simulated'>)[]>()({}),
  deleteCurve: returns<void>()({ name }),
  /** Of a campaign or of a lot: a row for each result, with its limit, margin and verdict. */
  exportResults: returns<SentFile>()({ id: id.optional(), lot: name.optional(), format: z.enum(RESULTS_FORMATS) }),
  reportCampaign: returns<ReportFile>()({ id, ...reportChoicesSchema.shape }),
  reportLot: returns<ReportFile>()({ name, ...reportChoicesSchema.shape }),
  reportComparison: returns<ReportFile>()(comparisonRequestSchema.shape),
  /** `references` are files that this one is read against. */
  reportFile: returns<ReportFile>()({ ...reading, references: z.array(z.strictObject(reading)).max(10).default([]) }),
};
