import { parseBench } from '../../../drivers/bench-file';
import { parseCampaignFile } from '../../../shared/files/campaign-file';
import { parseJson } from '../../../shared/formats/json';
import { forAnyDevice, parsePlan, parseSavedPlan } from '../../../shared/campaign/plan';
import { reanalyse } from '../results/reanalyse';
import type { Services } from '../services';
import { importCampaign } from '../store/transfer';
import { bytesOf, type Handlers } from './handlers';

export const campaignCalls = (services: Services) =>
  ({
    checkCampaign: ({ plan, benchId, connect }) =>
      services.runs[connect ? 'check' : 'forecast'](parsePlan(plan), services.benches.get(benchId)),
    startCampaign: ({ plan, benchId }) => ({ id: services.runs.start(parsePlan(plan), services.benches.get(benchId)) }),
    resumeCampaign: ({ id, benchId, again }) => ({
      id: services.runs.resume(id, benchId ? services.benches.get(benchId) : undefined, again),
    }),
    controlRun: ({ action }) => services.runs.control(action),
    getLiveRun: () => services.runs.live,
    listCampaigns: (filter) => services.store.history.search(filter),
    getCampaign: ({ id }) => services.store.campaigns.campaign(id),
    reanalyseCampaign: ({ id, ...choices }) => reanalyse(services, id, choices),
    getBatches: ({ measurementId }) => services.store.campaigns.batches(measurementId),
    setCampaignDeleted: ({ id, isDeleted }) => services.store.history.setDeleted(id, isDeleted),
    importCampaign: ({ file }) => ({
      id: importCampaign(services.store, parseCampaignFile(parseJson(bytesOf(file), file.name), parseBench)),
    }),
    backUp: async () => ({ path: await services.store.backUp() }),
    listPlans: () => services.store.plans.all(),
    savePlan: ({ name, plan }) => services.store.plans.save(name, forAnyDevice(parseSavedPlan(plan))),
    deletePlan: ({ name }) => services.store.plans.remove(name),
    readPlan: ({ file }) => parseSavedPlan(parseJson(bytesOf(file), file.name)),
  }) satisfies Partial<Handlers>;
