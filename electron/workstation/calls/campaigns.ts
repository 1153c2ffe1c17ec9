import { parsePlan } from '../../../shared/plan';
import { benchOf, listBenches } from '../benches';
import type { Services } from '../services';
import type { Handlers } from './handlers';

export const campaignCalls = (services: Services) =>
  ({
    listBenches,
    startCampaign: ({ plan, benchId }) => ({ id: services.runs.start(parsePlan(plan), benchOf(benchId)) }),
    controlRun: ({ action }) => services.runs.control(action),
    getLiveRun: () => services.runs.live,
    getCampaign: ({ id }) => services.store.campaigns.campaign(id),
  }) satisfies Partial<Handlers>;
