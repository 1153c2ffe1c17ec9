import { randomBytes } from 'node:crypto';
import { parseBench } from '../../../drivers/bench-file';
import { testerTraitsOf } from '../../../drivers/models';
import { InputError, type Fault } from '../../../shared/base/errors';
import { formatDate } from '../../../shared/base/format';
import { roundTo } from '../../../shared/base/units';
import { VERSION } from '../../../shared/base/version';
import type { Bench } from '../../../shared/bench/bench';
import { conditionsSchema } from '../../../shared/bench/conditions';
import { twoPortNotice } from '../../../shared/bench/two-ports';
import { benchTimeSchema, type BenchTime } from '../../../shared/campaign/bench-time';
import type {
  Campaign,
  CampaignRecord,
  CampaignStatus,
  CampaignVerdict,
  DeviceFacts,
  LogEntry,
  MeasurementRecord,
  ReanalysisRecord,
  Result,
  Snapshot,
} from '../../../shared/campaign/campaign';
import { figuresIn } from '../../../shared/campaign/issued-figures';
import { parsePlan } from '../../../shared/campaign/plan';
import { stepSchema, type Step } from '../../../shared/campaign/steps';
import { campaignVerdict, hasLimit } from '../../../shared/campaign/verdict';
import type { Batch } from '../../../shared/lte/batch';
import { groupBy } from '../../../shared/math/stats';
import { verdictBlersOf } from '../../../shared/present/verdict-words';
import { BatchStore } from './batch-store';
import type { Database } from './database';
import { FigureStore, type IssuedFigures } from './figure-store';
import type { HistoryStore } from './history-store';
import { Issuer } from './issuer';

type CampaignRow = Record<'created_at' | 'plan' | 'bench' | 'steps', string> & {
  status: CampaignStatus;
  simulated: number;
  error: string | null;
};

/** How long a migration may spend on figures. The campaigns that it does not get to have theirs made when first opened. */
const MIGRATION_FIGURES_MS = 1000;

/** Sorts by time and can be read out over the phone: 20260301-1405-9c2e41. */
export const newCampaignId = (createdAt: string): string =>
  `${formatDate(createdAt).replace(/[-:]/g, '').replace(' ', '-')}-${randomBytes(3).toString('hex')}`;

/** What is learnt of a result after it was issued stands beside its figures, and leaves them as they are. */
const withNotice = (result: Result, notice: string | null): Result =>
  notice ? { ...result, warnings: [...new Set([notice, ...result.warnings])] } : result;

/** Campaigns, their measurements, their raw counts and the figures issued from those. */
export class CampaignStore {
  readonly counts: BatchStore;
  private readonly figures: FigureStore;
  private readonly issuer: Issuer;

  constructor(
    private readonly database: Database,
    private readonly history: HistoryStore,
  ) {
    this.counts = new BatchStore(database);
    this.figures = new FigureStore(database);
    this.issuer = new Issuer(database, this.figures, this);
  }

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
    const { all: issued, reanalyses } = this.issuer.everything(record);
    const all = issued.map((result) =>
      withNotice(result, twoPortNotice(result, record.bench, testerTraitsOf(record.bench))),
    );
    // A step that is being measured again has two, and the older stands until the newer is complete.
    const ofSteps = groupBy(
      all.filter(({ isSuperseded }) => !isSuperseded),
      ({ stepIndex }) => stepIndex,
    );
    const results = [...ofSteps.values()].map(([oldest]) => oldest!).sort((a, b) => a.stepIndex - b.stepIndex);
    const earlierResults = all.filter(({ isSuperseded }) => isSuperseded);
    return {
      ...record,
      verdict: campaignVerdict(record, results),
      results,
      earlierResults,
      reanalyses,
      benchTime: this.benchTime(id),
      reportedDevice: this.reportedDevice(id),
      log: this.log(id),
    };
  }

  /** The stored results of the wanted steps, oldest first, without those that are open or were measured again. */
  issuedResults(campaign: CampaignRecord, isWanted?: (step: Step) => boolean): Result[] {
    return this.issuer.results(campaign, isWanted);
  }

  /** The error rates that its verdict is for. */
  verdictBlers(id: string): number[] {
    const campaign = this.record(id);
    const isJudged = (step: Step) => step.repeat === 1 && hasLimit(step, campaign.plan);
    return verdictBlersOf(this.issuedResults(campaign, isJudged));
  }

  /** Stores the figures of campaigns from before figures were stored, newest first. */
  issueOlder(): void {
    const untilMs = Date.now() + MIGRATION_FIGURES_MS;
    for (const { id } of this.database.all<{ id: string }>('SELECT id FROM history ORDER BY created_at DESC')) {
      if (Date.now() > untilMs) return;
      try {
        this.issuer.issueMissing(this.record(id));
      } catch {
        // One unreadable campaign must not shut the others in. Opening it reports the cause.
      }
    }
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
    const snapshot = { conditions, identities, softwareVersion, skipReason: measurement.skipReason };
    const measurementId = this.database.run(
      'INSERT INTO measurements (campaign_id, step_index, status, ending, started_at, snapshot, superseded) VALUES (?, ?, ?, ?, ?, ?, ?)',
      ...[campaignId, stepIndex, status, ending, startedAt, JSON.stringify(snapshot), Number(isSuperseded)],
    );
    return { ...measurement, measurementId };
  }

  /** Issues its figures, from its stored counts. */
  endMeasurement(
    campaign: CampaignRecord,
    ended: Pick<Result, 'measurementId' | 'status' | 'ending' | 'skipReason'>,
  ): void {
    const { measurementId, status, ending, skipReason } = ended;
    this.changeVerdicts(campaign, () => {
      this.database.run('UPDATE measurements SET status = ?, ending = ? WHERE id = ?', status, ending, measurementId);
      const sql = "UPDATE measurements SET snapshot = json_set(snapshot, '$.skipReason', ?) WHERE id = ?";
      if (skipReason) this.database.run(sql, skipReason, measurementId);
      this.settleStep(campaign.id, this.measurementsWhere('id', measurementId)[0]!);
      this.issuer.issue(campaign, this.measurementsWhere('id', measurementId)[0]!);
    });
  }

  /** Leaves a step one measurement in force: the one that has just ended, unless only the one before is complete. */
  private settleStep(campaignId: string, { measurementId, stepIndex, status, isSuperseded }: MeasurementRecord): void {
    if (isSuperseded) return;
    const sql = 'SELECT id FROM measurements WHERE campaign_id = ? AND step_index = ? AND id <> ? AND NOT superseded';
    const before = this.database.first<{ id: number }>(sql, campaignId, stepIndex, measurementId);
    if (!before) return;
    this.database.run('UPDATE measurements SET is_due_again = 0 WHERE id = ?', before.id);
    this.database.run(
      'UPDATE measurements SET superseded = 1 WHERE id = ?',
      status === 'complete' ? before.id : measurementId,
    );
  }

  /** A step's end reaches only its own repeat, so that it stays quick in a long campaign. This reaches the others. */
  relateRepeats(campaign: CampaignRecord): void {
    if (campaign.plan.repeats > 1) this.changeVerdicts(campaign, () => this.issuer.relate(campaign));
  }

  /** Puts results that were derived anew in force, as the campaign's next issue. */
  reissue(
    campaign: CampaignRecord,
    settings: Pick<ReanalysisRecord, 'frequencyModel' | 'tisBler'>,
    results: Result[],
  ): void {
    this.changeVerdicts(campaign, () => {
      const number = this.figures.reanalyses(campaign.id).length + 1;
      const issued = { number, version: VERSION, at: new Date().toISOString() };
      const reanalysis = { ...issued, ...settings, previousVerdict: this.verdict(campaign), verdict: null };
      this.figures.putReanalysis(campaign.id, reanalysis);
      for (const result of results) {
        const own = figuresIn(result, this.measurementsWhere('id', result.measurementId)[0]!);
        this.issuer.put({ measurementId: result.measurementId, issued, figures: own, own });
      }
      this.issuer.relate(campaign);
      this.figures.putReanalysis(campaign.id, { ...reanalysis, verdict: this.verdict(campaign) });
    });
  }

  /** Takes over what was issued on another computer. Each measurement's issues come oldest first. */
  adopt(campaign: CampaignRecord, issues: Omit<IssuedFigures, 'own'>[], reanalyses: ReanalysisRecord[]): void {
    for (const issue of issues) this.issuer.put({ ...issue, own: null });
    this.changeVerdicts(campaign, () => reanalyses.forEach((each) => this.figures.putReanalysis(campaign.id, each)));
  }

  /** Has a step measured anew. A complete result stands until the new one is; any other becomes an earlier one now. */
  supersede(campaign: CampaignRecord, stepIndex: number): void {
    const sql = `UPDATE measurements SET superseded = (status <> 'complete'), is_due_again = (status = 'complete')
                 WHERE campaign_id = ? AND step_index = ? AND NOT superseded`;
    this.changeVerdicts(campaign, () => this.database.run(sql, campaign.id, stepIndex));
  }

  /** The steps whose result stands, but is to be replaced. */
  stepsDueAgain(campaignId: string): number[] {
    const sql = 'SELECT step_index AS stepIndex FROM measurements WHERE campaign_id = ? AND is_due_again';
    return this.database.all<{ stepIndex: number }>(sql, campaignId).map(({ stepIndex }) => stepIndex);
  }

  /** Stores the figures of a campaign from before figures were stored, if that is still to do. */
  issueMissing(id: string): void {
    if (this.figures.missing(id).size > 0) this.issuer.issueMissing(this.record(id));
  }

  /** From the steps' verdicts as they were stored, without reading any counts. */
  verdict(campaign: CampaignRecord): CampaignVerdict | null {
    const sql = `SELECT step_index AS stepIndex, verdict FROM measurements
                 WHERE campaign_id = ? AND NOT superseded AND status <> 'open'`;
    return campaignVerdict(campaign, this.database.all<Pick<Result, 'stepIndex' | 'verdict'>>(sql, campaign.id));
  }

  private changeVerdicts(campaign: CampaignRecord, change: () => void): void {
    this.database.transaction(() => {
      this.issuer.issueMissing(campaign);
      change();
      this.history.setVerdict(campaign.id, this.verdict(campaign));
    });
  }

  /** Oldest first. */
  measurements(campaignId: string): MeasurementRecord[] {
    return this.measurementsWhere('campaign_id', campaignId);
  }

  private measurementsWhere(column: 'id' | 'campaign_id', value: string | number): MeasurementRecord[] {
    return this.database
      .all<Omit<MeasurementRecord, keyof Snapshot | 'isSuperseded'> & { snapshot: string; superseded: number }>(
        `SELECT id AS measurementId, step_index AS stepIndex, status, ending, started_at AS startedAt, snapshot, superseded
         FROM measurements WHERE ${column} = ? ORDER BY id`,
        value,
      )
      .map(({ snapshot, superseded, ...row }) => {
        const { conditions, ...rest } = JSON.parse(snapshot) as Snapshot;
        return { ...row, ...rest, conditions: conditionsSchema.parse(conditions), isSuperseded: superseded === 1 };
      });
  }

  /** In the order measured, the withdrawn ones among them. */
  batches(measurementId: number): Batch[] {
    return this.counts.of(measurementId);
  }

  benchTime(id: string): BenchTime | null {
    const { spent } = this.database.first<{ spent: string | null }>(
      'SELECT bench_time AS spent FROM campaigns WHERE id = ?',
      id,
    )!;
    return spent === null ? null : benchTimeSchema.parse(JSON.parse(spent));
  }

  setBenchTime(id: string, spent: BenchTime): void {
    const rounded = JSON.stringify(spent, (_, value: unknown) =>
      typeof value === 'number' ? roundTo(value, 3) : value,
    );
    this.database.run('UPDATE campaigns SET bench_time = ? WHERE id = ?', rounded, id);
  }

  reportedDevice(id: string): DeviceFacts | null {
    const sql = 'SELECT reported_device AS facts FROM campaigns WHERE id = ?';
    return JSON.parse(this.database.first<{ facts: string | null }>(sql, id)!.facts ?? 'null') as DeviceFacts | null;
  }

  setReportedDevice(id: string, facts: DeviceFacts): void {
    this.database.transaction(() => {
      this.database.run('UPDATE campaigns SET reported_device = ? WHERE id = ?', JSON.stringify(facts), id);
      this.database.run('UPDATE history SET imei = ? WHERE id = ?', facts.imei, id);
    });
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
