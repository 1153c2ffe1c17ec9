import { CAMPAIGN_FORMAT, CAMPAIGN_FORMAT_VERSION, type CampaignArchive } from '../../../shared/files/campaign-file';
import { InputError } from '../../../shared/base/errors';
import type { Store } from './store';

/** A campaign as one document: what `show --json` gives, and the raw counts. */
export function exportCampaign({ campaigns }: Store, id: string) {
  const measurements = campaigns
    .measurements(id)
    .map((each) => ({ ...each, batches: campaigns.batches(each.measurementId) }));
  return { format: CAMPAIGN_FORMAT, formatVersion: CAMPAIGN_FORMAT_VERSION, ...campaigns.campaign(id), measurements };
}

/** All of it or nothing. */
export function importCampaign({ database, campaigns, history, lots }: Store, archive: CampaignArchive): string {
  const { id, measurements, reanalyses, log } = archive;
  database.checkSound();
  return database.transaction(() => {
    if (history.has(id)) throw new InputError(`Campaign ${id} is already here, perhaps among the deleted ones.`);
    campaigns.add(archive);
    if (archive.plan.lot) lots.join(archive.plan.lot, archive);
    if (archive.reportedDevice) campaigns.setReportedDevice(id, archive.reportedDevice);
    if (archive.benchTime) campaigns.setBenchTime(id, archive.benchTime);
    const issued = measurements.flatMap(({ batches, issues, ...measurement }) => {
      const { measurementId } = campaigns.addMeasurement(id, measurement);
      batches.forEach((batch, sequence) => campaigns.counts.add(measurementId, sequence, batch));
      return issues.map((issue) => ({ ...issue, measurementId }));
    });
    for (const entry of log) campaigns.addLog(id, entry);
    campaigns.adopt(archive, issued, reanalyses);
    return id;
  });
}
