import { InputError } from '../../../shared/base/errors';
import { parsePlan } from '../../../shared/campaign/plan';
import { parseJson } from '../../../shared/formats/json';
import { importLot, lotBytes } from '../lots/lot-transfer';
import { addToLot, removeFromLot } from '../lots/membership';
import { controlCharts, referenceWarnings } from '../lots/reference';
import type { Services } from '../services';
import { bytesOf, sentFile, type Handlers } from './handlers';

export const lotCalls = (services: Services) => {
  const benchOf = (name: string) => {
    const { benchId } = services.store.lots.get(name);
    return benchId && services.benches.idOf(benchId) ? services.benches.get(benchId) : null;
  };
  return {
    listLots: () => services.store.lots.list(),
    saveLot: ({ plan, isNew, ...lot }) => {
      if (lot.benchId) services.benches.get(lot.benchId);
      services.store.lots.save({ ...lot, plan: parsePlan(plan) }, isNew);
    },
    getLot: ({ name }) => services.store.lots.view(name),
    getLotText: ({ name }) => JSON.stringify(services.store.lots.view(name)),
    checkSerial: ({ serial, lot }) => services.store.serials.check(serial, lot),
    checkLot: ({ name }) => {
      const bench = benchOf(name);
      return { warnings: bench ? referenceWarnings(services.store, bench.name) : [] };
    },
    startLotDevice: ({ name, serial }) => {
      const { plan } = services.store.lots.get(name);
      const bench = benchOf(name);
      if (!bench) throw new InputError(`The bench of the lot "${name}" is not saved here. Choose a bench for the lot.`);
      return { id: services.runs.start({ ...plan, lot: name, device: { ...plan.device, serial } }, bench) };
    },
    correctSerial: ({ id, serial, reason }) => void services.store.serials.correct(id, serial, reason),
    addToLot: ({ name, ids }) => addToLot(services.store, name, ids),
    removeFromLot: ({ name, ids }) => removeFromLot(services.store, name, ids),
    exportLot: ({ name }) =>
      sentFile(`lot-${name.replace(/[^\p{L}\p{N}._-]+/gu, '-')}.json`, lotBytes(services.store, name)),
    importLot: ({ file }) => ({ name: importLot(services.store, parseJson(bytesOf(file), file.name)) }),
    setReference: ({ serial, isReference }) => services.store.serials.setReference(serial, isReference),
    listReferences: () => services.store.serials.references(),
    getControlCharts: () => controlCharts(services.store),
  } satisfies Partial<Handlers>;
};
