import type { ExportFormat } from '../../../shared/api/api';
import type { Services } from '../services';
import { exportCampaign } from '../store/transfer';

export async function campaignBytes({ store, pool }: Services, id: string, format: ExportFormat): Promise<Uint8Array> {
  if (format === 'json') return Buffer.from(JSON.stringify(exportCampaign(store, id)));
  const campaign = store.campaigns.campaign(id);
  const batches = campaign.results.map(({ measurementId }) => store.campaigns.batches(measurementId));
  return pool.run(format === 'csv' ? 'campaignCsv' : 'campaignXlsx', campaign, batches);
}
