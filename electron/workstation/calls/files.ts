import type { Services } from '../services';
import { campaignBytes } from '../results/exports';
import { bytesOf, sentFile, type Handlers } from './handlers';

export const fileCalls = (services: Services) =>
  ({
    exportCampaign: async ({ id, format }) =>
      sentFile(`stirbench-${id}.${format}`, await campaignBytes(services, id, format)),
    readFile: ({ file, settings }) => services.pool.run('readFile', bytesOf(file), settings),
  }) satisfies Partial<Handlers>;
