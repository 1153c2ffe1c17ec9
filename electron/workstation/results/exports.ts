import type { ExportFormat } from '../../../shared/api/api';
import { InputError } from '../../../shared/base/errors';
import type { Services } from '../services';
import { exportCampaign } from '../store/transfer';
import { wholeLot } from './subjects';

export async function campaignBytes({ store, pool }: Services, id: string, format: ExportFormat): Promise<Uint8Array> {
  if (format === 'json') return Buffer.from(JSON.stringify(exportCampaign(store, id)));
  const campaign = store.campaigns.campaign(id);
  const batches = campaign.results.map(({ measurementId }) => store.campaigns.batches(measurementId));
  return pool.run(format === 'csv' ? 'campaignCsv' : 'campaignXlsx', campaign, batches);
}

export function resultsBytes(
  services: Services,
  { id, lot }: { id?: string; lot?: string },
  format: 'csv' | 'xlsx',
): Promise<Uint8Array> {
  if ((id === undefined) === (lot === undefined)) throw new InputError('Name either a campaign or a lot.');
  const subject = id === undefined ? wholeLot(services, lot!) : { campaign: services.store.campaigns.campaign(id) };
  return services.pool.run('resultsSheet', subject, format);
}
