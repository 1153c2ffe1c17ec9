import { join } from 'node:path';
import { ArrangementStore } from './arrangement-store';
import { CampaignStore } from './campaign-store';
import { Database } from './database';

export const DATABASE_NAME = 'stirbench.sqlite';

/** Everything in a data folder but the preferences. */
export class Store {
  readonly database: Database;
  readonly campaigns: CampaignStore;
  readonly arrangements: ArrangementStore;

  constructor(dataFolder: string) {
    this.database = new Database(join(dataFolder, DATABASE_NAME));
    this.campaigns = new CampaignStore(this.database);
    this.arrangements = new ArrangementStore(this.database);
  }
}
