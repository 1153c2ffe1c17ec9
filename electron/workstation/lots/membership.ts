import { InputError } from '../../../shared/base/errors';
import { Benches } from '../bench/benches';
import type { Store } from '../store/store';

const note = ({ campaigns }: Store, id: string, message: string) =>
  campaigns.addLog(id, { at: new Date().toISOString(), severity: 'info', message });

/** All of them or none. A new lot takes the plan and the bench of the first. */
export function addToLot(store: Store, name: string, ids: readonly string[]): void {
  store.database.transaction(() => {
    for (const id of ids) {
      const campaign = store.campaigns.record(id);
      const { lot, device } = campaign.plan;
      if (lot === name) continue;
      const whose = device.serial ? `, of serial ${device.serial},` : '';
      if (lot) throw new InputError(`Campaign ${id}${whose} is in the lot "${lot}". Take it out of that one first.`);
      store.lots.join(name, campaign, new Benches(store).idOf(campaign.bench.name));
      note(store, id, `It was put into the lot "${name}".`);
    }
  });
}

export function removeFromLot(store: Store, name: string, ids: readonly string[]): void {
  store.database.transaction(() => {
    for (const id of new Set(ids)) {
      if (store.campaigns.record(id).plan.lot !== name)
        throw new InputError(`Campaign ${id} is not in the lot "${name}".`);
      store.lots.leave(id);
      note(store, id, `It was taken out of the lot "${name}".`);
    }
  });
}
