import { randomBytes } from 'node:crypto';
import type { Batch } from '../../../shared/analysis/curve';
import { resultsOf } from '../../../shared/analysis/result';
import type { Campaign, CampaignRecord, CampaignStatus, Ending, LogEntry } from '../../../shared/campaign';
import type { MeasurementRecord, MeasurementStatus, Snapshot } from '../../../shared/campaign';
import { InputError, type Fault } from '../../../shared/errors';
import { formatDate } from '../../../shared/format';
import { parseBench } from '../../../shared/bench';
import { parsePlan } from '../../../shared/plan';
import type { Database } from './database';

type CampaignRow = Record<'created_at' | 'plan' | 'bench' | 'steps', string> & {
  status: CampaignStatus;
  simulated: number;
  error: string | null;
};

/** Sorts by time and can be read out over the phone: 20260301-1405-9c2e. */
export const newCampaignId = (createdAt: string): string =>
  `${formatDate(createdAt).replace(/[-:]/g, '').replace(' ', '-')}-${randomBytes(3).toString('hex')}`;

/** Campaigns, their measurements and their raw counts. */
export class CampaignStore {
  constructor(private readonly database: Database) {}

  add({ id, createdAt, status, simulated, error, plan, bench, steps }: CampaignRecord): void {
    this.database.run(
      'INSERT INTO campaigns (id, created_at, status, simulated, error, plan, bench, steps) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      ...[id, createdAt, status, Number(simulated)],
      ...[error, plan, bench, steps].map((value) => JSON.stringify(value)),
    );
  }

  record(id: string): CampaignRecord {
    const row = this.database.first<CampaignRow>('SELECT * FROM campaigns WHERE id = ?', id);
    if (!row) throw new InputError(`There is no campaign "${id}" in ${this.database.path}.`);
    return {
      id,
      status: row.status,
      simulated: row.simulated === 1,
      createdAt: row.created_at,
      error: JSON.parse(row.error ?? 'null') as Fault | null,
      // Read through their schemas, which fill in the settings that an older version did not have.
      plan: parsePlan(JSON.parse(row.plan)),
      bench: parseBench(JSON.parse(row.bench)),
      steps: JSON.parse(row.steps) as CampaignRecord['steps'],
    };
  }

  campaign(id: string): Campaign {
    const record = this.record(id);
    const results = resultsOf(record, this.measurements(id), ({ measurementId }) => this.batches(measurementId));
    return { ...record, results, log: this.log(id) };
  }

  setStatus(id: string, status: CampaignStatus, error: Fault | null): void {
    this.database.run('UPDATE campaigns SET status = ?, error = ? WHERE id = ?', status, JSON.stringify(error), id);
  }

  markSimulated(id: string): void {
    this.database.run('UPDATE campaigns SET simulated = 1 WHERE id = ?', id);
  }

  addMeasurement(campaignId: string, measurement: Omit<MeasurementRecord, 'measurementId'>): MeasurementRecord {
    const { stepIndex, status, ending, startedAt, ...snapshot } = measurement;
    const measurementId = this.database.run(
      'INSERT INTO measurements (campaign_id, step_index, status, ending, started_at, snapshot) VALUES (?, ?, ?, ?, ?, ?)',
      ...[campaignId, stepIndex, status, ending, startedAt, JSON.stringify(snapshot)],
    );
    return { ...measurement, measurementId };
  }

  endMeasurement(measurementId: number, status: MeasurementStatus, ending: Ending | null): void {
    this.database.run('UPDATE measurements SET status = ?, ending = ? WHERE id = ?', status, ending, measurementId);
  }

  /** Oldest first. */
  measurements(campaignId: string): MeasurementRecord[] {
    return this.database
      .all<Omit<MeasurementRecord, keyof Snapshot> & { snapshot: string }>(
        `SELECT id AS measurementId, step_index AS stepIndex, status, ending, started_at AS startedAt, snapshot
         FROM measurements WHERE campaign_id = ? ORDER BY id`,
        campaignId,
      )
      .map(({ snapshot, ...row }) => ({ ...row, ...(JSON.parse(snapshot) as Snapshot) }));
  }

  addBatch(measurementId: number, sequence: number, { levelDbm, subframes, ack, nack, dtx, position }: Batch): void {
    const values = [measurementId, sequence, levelDbm, subframes, ack, nack, dtx, position];
    this.database.run('INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?, ?, ?)', ...values);
  }

  /** In the order measured. */
  batches(measurementId: number): Batch[] {
    return this.database.all<Batch>(
      'SELECT level_dbm AS levelDbm, subframes, ack, nack, dtx, position FROM batches WHERE measurement_id = ? ORDER BY sequence',
      measurementId,
    );
  }

  addLog(campaignId: string, { at, severity, message }: LogEntry): void {
    this.database.run(
      'INSERT INTO log (campaign_id, at, severity, message) VALUES (?, ?, ?, ?)',
      campaignId,
      at,
      severity,
      message,
    );
  }

  log(campaignId: string): LogEntry[] {
    return this.database.all<LogEntry>(
      'SELECT at, severity, message FROM log WHERE campaign_id = ? ORDER BY id',
      campaignId,
    );
  }
}
