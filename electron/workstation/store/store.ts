import { join, resolve } from 'node:path';
import { parseBench } from '../../../drivers/bench-file';
import { InputError } from '../../../shared/base/errors';
import type { Bench } from '../../../shared/bench/bench';
import { parseSavedPlan, type Plan } from '../../../shared/campaign/plan';
import { parseKeptCurve, type KeptCurve } from '../../../shared/files/kept-curve';
import { ArrangementStore } from './arrangement-store';
import { CampaignStore } from './campaign-store';
import { Database } from './database';
import { DocumentStore } from './document-store';
import { HistoryStore } from './history-store';
import { Locks } from './locks';
import { LotStore } from './lot-store';
import { LevelStore } from './level-store';
import { SerialStore } from './serial-store';

const DATABASE_NAME = 'stirbench.sqlite';

/** Everything in a data folder but the preferences. */
export class Store {
  readonly database: Database;
  readonly campaigns: CampaignStore;
  readonly locks: Locks;
  readonly history: HistoryStore;
  readonly levels: LevelStore;
  readonly serials: SerialStore;
  readonly lots: LotStore;
  readonly plans: DocumentStore<Plan>;
  readonly benches: DocumentStore<Bench>;
  readonly curves: DocumentStore<KeptCurve>;
  readonly arrangements: ArrangementStore;

  constructor(private readonly dataFolder: string) {
    this.database = new Database(join(dataFolder, DATABASE_NAME));
    this.locks = new Locks(dataFolder);
    this.history = new HistoryStore(this.database, this.locks);
    this.campaigns = new CampaignStore(this.database, this.history);
    this.levels = new LevelStore(this.database, this.history, this.campaigns);
    this.serials = new SerialStore(this.database, this.campaigns);
    this.lots = new LotStore(this.database, this.campaigns, this.levels, this.serials);
    this.benches = new DocumentStore(this.database, 'bench', parseBench);
    this.plans = new DocumentStore(this.database, 'plan', parseSavedPlan);
    this.curves = new DocumentStore(this.database, 'curve', parseKeptCurve);
    this.arrangements = new ArrangementStore(this.database);
    if (this.database.wasMigrated) this.campaigns.issueOlder();
  }

  /** Gives the path of the copy. */
  async backUp(
    path = join(this.dataFolder, 'backups', `stirbench-${new Date().toISOString().replace(/[:.]/g, '-')}.sqlite`),
  ): Promise<string> {
    if (resolve(path) === this.database.path)
      throw new InputError('A backup cannot take the place of the database itself.');
    await this.database.copyTo(path);
    return path;
  }
}
