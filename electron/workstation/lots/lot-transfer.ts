import { parseBench } from '../../../drivers/bench-file';
import { LOT_FORMAT, LOT_FORMAT_VERSION, parseLotFile } from '../../../shared/files/lot-file';
import { Benches } from '../bench/benches';
import type { Store } from '../store/store';
import { exportCampaign, importCampaign } from '../store/transfer';

/** A lot as one document, with every campaign whole. */
export const lotBytes = (store: Store, name: string): Uint8Array =>
  Buffer.from(
    JSON.stringify({
      format: LOT_FORMAT,
      formatVersion: LOT_FORMAT_VERSION,
      ...store.lots.get(name),
      corrections: store.serials.correctionsIn(name),
      campaigns: store.lots.campaignIds(name).map((id) => exportCampaign(store, id)),
    }),
  );

/** All of it or nothing. Gives its name. */
export function importLot(store: Store, document: unknown): string {
  const { campaigns, corrections, ...lot } = parseLotFile(document, parseBench);
  store.database.checkSound();
  store.database.transaction(() => {
    store.lots.save({ ...lot, benchId: lot.benchId && new Benches(store).idOf(lot.benchId) }, true);
    for (const campaign of campaigns) importCampaign(store, { ...campaign, plan: { ...campaign.plan, lot: lot.name } });
    for (const correction of corrections) store.serials.addCorrection(correction);
  });
  return lot.name;
}
