import { InputError } from '../../../shared/base/errors';
import type { CampaignRecord } from '../../../shared/campaign/campaign';
import type { Lot, LotSummary, LotView } from '../../../shared/campaign/lot';
import { lotViewOf } from '../../../shared/campaign/lot-view';
import { forAnyDevice, parsePlan } from '../../../shared/campaign/plan';
import type { CampaignStore } from './campaign-store';
import type { Database } from './database';
import type { LevelStore } from './level-store';
import type { SerialStore } from './serial-store';

type LotChanges = Pick<Lot, 'name' | 'plan' | 'benchId'> & Partial<Lot>;

/** Lots, and which campaigns are in each. A campaign is in one at most, which its plan names. */
export class LotStore {
  constructor(
    private readonly database: Database,
    private readonly campaigns: CampaignStore,
    private readonly levels: LevelStore,
    private readonly serials: SerialStore,
  ) {}

  find(name: string): Lot | null {
    const row = this.database.first<Omit<Lot, 'plan'> & { plan: string }>(
      `SELECT name, plan, bench_id AS benchId, customer, order_number AS "order", device_count AS deviceCount,
              created_at AS createdAt FROM lots WHERE name = ?`,
      name,
    );
    return row ? { ...row, plan: parsePlan(JSON.parse(row.plan)) } : null;
  }

  get(name: string): Lot {
    const lot = this.find(name);
    if (!lot) throw new InputError(`There is no lot "${name}".`);
    return lot;
  }

  /** What is left out stays as it was. */
  save(changes: LotChanges, isNew = false): void {
    this.database.transaction(() => {
      const { name, plan, benchId } = changes;
      const before = this.find(name);
      if (before && isNew) throw new InputError(`There is already a lot named "${name}".`);
      const kept = before ?? { customer: '', order: '', deviceCount: null, createdAt: new Date().toISOString() };
      const {
        customer = kept.customer,
        order = kept.order,
        deviceCount = kept.deviceCount,
        createdAt = kept.createdAt,
      } = changes;
      this.database.run(
        `INSERT INTO lots VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)
         ON CONFLICT DO UPDATE SET plan = ?3, bench_id = ?4, customer = ?5, order_number = ?6, device_count = ?7`,
        ...[name, createdAt, JSON.stringify(forAnyDevice(plan)), benchId, customer, order, deviceCount],
      );
    });
  }

  /** A bench has been given another name. */
  followBench(oldId: string, newId: string): void {
    this.database.run('UPDATE lots SET bench_id = ? WHERE bench_id = ?', newId, oldId);
  }

  /** A new lot takes the campaign's plan, and this bench. */
  join(name: string, { id, plan }: CampaignRecord, benchId: string | null = null): void {
    this.database.transaction(() => {
      if (!this.find(name)) this.save({ name, plan, benchId });
      this.campaigns.issueMissing(id);
      this.database.run("UPDATE campaigns SET plan = json_set(plan, '$.lot', ?) WHERE id = ?", name, id);
      this.database.run('UPDATE history SET lot = ? WHERE id = ?', name, id);
    });
  }

  leave(id: string): void {
    this.database.transaction(() => {
      this.database.run("UPDATE campaigns SET plan = json_remove(plan, '$.lot') WHERE id = ?", id);
      this.database.run('UPDATE history SET lot = NULL WHERE id = ?', id);
    });
  }

  /** Oldest first, without the deleted ones. */
  campaignIds(name: string): string[] {
    this.get(name);
    const sql = 'SELECT id FROM history WHERE lot = ? AND deleted_at IS NULL ORDER BY created_at, rowid';
    return this.database.all<{ id: string }>(sql, name).map(({ id }) => id);
  }

  view(name: string): LotView {
    return lotViewOf(this.get(name), {
      campaigns: this.levels.ofLot(name),
      corrections: this.serials.correctionsIn(name),
      references: this.serials.references(),
      serialsByImei: this.serials.serialsByImei(name),
    });
  }

  /** Newest first. */
  list(): LotSummary[] {
    return this.database.all<{ name: string }>('SELECT name FROM lots ORDER BY created_at DESC').map(({ name }) => {
      const { plan, customer, order, createdAt, simulated, yield: counts } = this.view(name);
      return { name, deviceName: plan.device.name, customer, order, createdAt, simulated, yield: counts };
    });
  }
}
