import type { ExportFormat } from '../../shared/api';
import type { Services } from './services';
import { exportCampaign } from './store/transfer';

export async function campaignBytes(services: Services, id: string, _format: ExportFormat): Promise<Uint8Array> {
  return Buffer.from(JSON.stringify(exportCampaign(services.store, id)));
}
