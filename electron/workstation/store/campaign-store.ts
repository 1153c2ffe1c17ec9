import { randomBytes } from 'node:crypto';
import type { Batch } from '../../../shared/analysis/curve';
import { resultsOf } from '../../../shared/analysis/result';
import type { Campaign, CampaignRecord, CampaignStatus, LogEntry } from '../../../shared/campaign';
import type { MeasurementRecord, Result, Snapshot } from '../../../shared/campaign';
import { conditionsSchema } from '../../../shared/conditions';
import { InputError, type Fault } from '../../../shared/errors';
import { formatDate } from '../../../shared/format';
import { parseBench, type Bench } from '../../../shared/bench';
import { parsePlan } from '../../../shared/plan';
import { stepSchema } from '../../../shared/steps';
import { campaignVerdict, type CampaignVerdict } from '../../../shared/verdict';
import type { Database } from './database';
import type { HistoryStore } from './history-store';

type CampaignRow = Record<'created_at' | 'plan' | 'bench' | 'steps', string> & {
  status: CampaignStatus;
  simulated: number;
  error: string | null;
};

type Ended = Pick<Result, 'measurementId' | 'status' | 'ending' | 'verdict'>;

/** Sorts by time and can be read out over the phone: 20260301-1405-9c2e41. */
export const newCampaignId = (createdAt: string): string =>
  `${formatDate(createdAt).replace(/[-:]/g, '').replace(' ', '-')}-${randomBytes(3).toString('hex')}`;

/** Campaigns, their measurements and their raw counts. */
export class CampaignStore {
  constructor(
    private readonly database: Database,
    private readonly history: HistoryStore,
  ) {}

  add(campaign: CampaignRecord): void {
    const { id, createdAt, status, simulated, error, plan, bench, steps } = campaign;
    this.database.run(
      'INSERT INTO campaigns (id, created_at, status, simulated, error, plan, bench, steps) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      ...[id, createdAt, status, Number(simulated)],
      ...[error, plan, bench, steps].map((value) => JSON.stringify(value)),
    );
    this.history.add(campaign, campaignVerdict(campaign, []));
  }

  record(id: string): CampaignRecord {
    const row = this.database.first<CampaignRow>('SELECT * FROM campaigns WHERE id = ?', id);
    if (!row) throw new InputError(`There is no campaign "${id}" in ${this.database.path}.`);
    return {
      id,
      status: this.history.trueStatus(id, row.status),
      simulated: row.simulated === 1,
      createdAt: row.created_at,
      error: JSON.parse(row.error ?? 'null') as Fault | null,
      // Read through their schemas, which fill in the settings that an older version did not have.
      plan: parsePlan(JSON.parse(row.plan)),
      bench: parseBench(JSON.parse(row.bench)),
      steps: stepSchema.array().parse(JSON.parse(row.steps)),
    };
  }

  campaign(id: string): Campaign {
    const record = this.record(id);
    const all = resultsOf(record, this.measurements(id), ({ measurementId }) => this.batches(measurementId));
    const results = all.filter(({ isSuperseded }) => !isSuperseded).sort((a, b) => a.stepIndex - b.stepIndex);
    const earlierResults = all.filter(({ isSuperseded }) => isSuperseded);
    return { ...record, verdict: campaignVerdict(record, results), results, earlierResults, log: this.log(id) };
  }

  setStatus(id: string, status: CampaignStatus, error: Fault | null): void {
    this.database.run('UPDATE campaigns SET status = ?, error = ? WHERE id = ?', status, JSON.stringify(error), id);
  }

  setBench(id: string, bench: Bench): void {
    this.database.run('UPDATE campaigns SET bench = ? WHERE id = ?', JSON.stringify(bench), id);
  }

  markSimulated(id: string): void {
    this.database.run('UPDATE campaigns SET simulated = 1 WHERE id = ?', id);
  }

  addMeasurement(campaignId: string, measurement: Omit<MeasurementRecord, 'measurementId'>): MeasurementRecord {
    const { stepIndex, status, ending, startedAt, isSuperseded, conditions, identities, softwareVersion } = measurement;
    const snapshot: Snapshot = { conditions, identities, softwareVersion };
    const measurementId = this.database.run(
      'INSERT INTO measurements (campaign_id, step_index, status, ending, started_at, snapshot, superseded) VALUES (?, ?, ?, ?, ?, ?, ?)',
      ...[campaignId, stepIndex, status, ending, startedAt, JSON.stringify(snapshot), Number(isSuperseded)],
    );
    return { ...measurement, measurementId };
  }

  endMeasurement(campaign: CampaignRecord, { measurementId, status, ending, verdict }: Ended): void {
    this.changeVerdicts(
      campaign,
      'UPDATE measurements SET status = ?, ending = ?, verdict = ? WHERE id = ?',
      status,
      ending,
      verdict,
      measurementId,
    );
  }

  /** Keeps a step's result, but as an earlier one, so that the step is measured again. */
  supersede(campaign: CampaignRecord, stepIndex: number): void {
    this.changeVerdicts(
      campaign,
      'UPDATE measurements SET superseded = 1 WHERE campaign_id = ? AND step_index = ?',
      campaign.id,
      stepIndex,
    );
  }

  /** From the steps' verdicts as they were stored, without reading any counts. */
  verdict(campaign: CampaignRecord): CampaignVerdict | null {
    const sql = 'SELECT step_index AS stepIndex, verdict FROM measurements WHERE campaign_id = ? AND NOT superseded';
    return campaignVerdict(campaign, this.database.all<Pick<Result, 'stepIndex' | 'verdict'>>(sql, campaign.id));
  }

  private changeVerdicts(campaign: CampaignRecord, ...change: Parameters<Database['run']>): void {
    this.database.transaction(() => {
      this.database.run(...change);
      this.history.setVerdict(campaign.id, this.verdict(campaign));
    });
  }

  /** Oldest first. */
  measurements(campaignId: string): MeasurementRecord[] {
    return this.database
      .all<Omit<MeasurementRecord, keyof Snapshot | 'isSuperseded'> & { snapshot: string; superseded: number }>(
        `SELECT id AS measurementId, step_index AS stepIndex, status, ending, started_at AS startedAt, snapshot, superseded
         FROM measurements WHERE campaign_id = ? ORDER BY id`,
        campaignId,
      )
      .map(({ snapshot, superseded, ...row }) => {
        const { conditions, ...rest } = JSON.parse(snapshot) as Snapshot;
        return { ...row, ...rest, conditions: conditionsSchema.parse(conditions), isSuperseded: superseded === 1 };
      });
  }

  addBatch(measurementId: number, sequence: number, { levelDbm, subframes, ack, nack, dtx, position }: Batch): void {
    const values = [measurementId, sequence, levelDbm, subframes, ack, nack, dtx, position];
    this.database.run('INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?, ?, ?)', ...values);
  }

  /** In the order measured. */
  batches(measurementId: number): Batch[] {
    // As one JSON text, since the driver takes three times as long to hand over the rows one by one.
    const { rows } = this.database.first<{ rows: string }>(
      `SELECT json_group_array(json_array(level_dbm, subframes, ack, nack, dtx, position) ORDER BY sequence) AS rows
       FROM batches WHERE measurement_id = ?`,
      measurementId,
    )!;
    return (JSON.parse(rows) as [number, number, number, number, number, number | null][]).map(
      ([levelDbm, subframes, ack, nack, dtx, position]) => ({ levelDbm, subframes, ack, nack, dtx, position }),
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
