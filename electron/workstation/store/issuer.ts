import { cellKey, relateResult, resultOf, resultsOf } from '../../../shared/campaign/result';
import type { CampaignRecord, MeasurementRecord, Reanalysis, Result } from '../../../shared/campaign/campaign';
import { conditionsSchema } from '../../../shared/bench/conditions';
import { figuresIn, type Figures } from '../../../shared/campaign/issued-figures';
import { levelsOf } from '../../../shared/campaign/lot-attempts';
import { groupBy } from '../../../shared/math/stats';
import { changeBetween, planAs } from '../../../shared/present/reanalysis';
import type { Step } from '../../../shared/campaign/steps';
import { VERSION } from '../../../shared/base/version';
import type { Batch } from '../../../shared/lte/batch';
import type { Database } from './database';
import type { FigureStore, IssuedFigures } from './figure-store';

interface StoredCounts {
  measurements(campaignId: string): MeasurementRecord[];
  batches(measurementId: number): Batch[];
}

function resultFrom(
  { steps, simulated }: CampaignRecord,
  measurement: MeasurementRecord,
  { figures, issued }: Pick<IssuedFigures, 'figures' | 'issued'>,
): Result {
  const conditions = figures.conditions ? conditionsSchema.parse(figures.conditions) : measurement.conditions;
  return { ...steps[measurement.stepIndex]!, ...measurement, ...figures, conditions, simulated, issued };
}

/** These say something of another figure, and must not be put beside one that was made without them. */
const BELONGS_TO: Record<string, string> = {
  efficiencyUncertaintyDb: 'efficiencyDb',
  tisAtBlerUncertaintyDb: 'tisAtBlerDbm',
  tisBler: 'tisAtBlerDbm',
  edge: 'tisAtBlerDbm',
};

/** Alters nothing that is there. */
function withAbsent(issued: Figures, related: Figures): Figures {
  const isAbsent = (key?: string) => (issued[key as keyof Figures] ?? null) === null;
  const absent = Object.entries(related).filter(([key]) => isAbsent(key) && isAbsent(BELONGS_TO[key]));
  return { ...issued, ...Object.fromEntries(absent) };
}

/** Decides which figures are stored and when, and puts results together from them. */
export class Issuer {
  constructor(
    private readonly database: Database,
    private readonly figures: FigureStore,
    private readonly counts: StoredCounts,
  ) {}

  /** Makes these the figures in force, whose verdict history goes by, and whose levels a lot does. */
  put(entry: IssuedFigures): void {
    this.figures.put(entry);
    this.database.run('UPDATE measurements SET verdict = ? WHERE id = ?', entry.figures.verdict, entry.measurementId);
    const levels = JSON.stringify(levelsOf(entry.figures));
    this.database.run('INSERT OR REPLACE INTO levels VALUES (?, ?)', entry.measurementId, levels);
  }

  /**
   * Version 0.1.0 stored no figures. It derived them from all of a campaign's counts whenever it showed them, so this
   * does that once, and must come before anything changes in such a campaign.
   */
  issueMissing(campaign: CampaignRecord): void {
    if (this.figures.missing(campaign.id).size === 0) return;
    this.database.checkSound();
    const measurements = this.counts.measurements(campaign.id);
    const results = resultsOf(campaign, measurements, ({ measurementId }) => this.counts.batches(measurementId));
    this.database.transaction(() => {
      // Another process may have done it meanwhile.
      const missing = this.figures.missing(campaign.id);
      for (const result of results.filter(({ measurementId }) => missing.has(measurementId))) {
        const issued = { number: 0, version: result.softwareVersion, at: null };
        this.put({ measurementId: result.measurementId, issued, figures: figuresIn(result, result), own: null });
      }
    });
  }

  /** For a measurement that has just ended. It and the other steps of its cell and repeat then add to each other. */
  issue(campaign: CampaignRecord, measurement: MeasurementRecord): void {
    const { measurementId, stepIndex } = measurement;
    const own = figuresIn(resultOf(campaign, measurement, this.counts.batches(measurementId)), measurement);
    const issued = { number: 0, version: VERSION, at: new Date().toISOString() };
    this.put({ measurementId, issued, figures: own, own });
    const ended = campaign.steps[stepIndex]!;
    const key = cellKey(ended);
    this.relate(
      campaign,
      (step) => cellKey(step) === key,
      ({ repeat }) => repeat === ended.repeat,
    );
  }

  /** Relates stored figures to each other again, without reading any counts. */
  relate(campaign: CampaignRecord, isInCell?: (step: Step) => boolean, isDue: (step: Step) => boolean = () => true) {
    const reanalyses = this.figures.reanalyses(campaign.id);
    const entries = this.inForce(campaign, isInCell).map(({ measurement, stored }) => {
      const isOurs = stored.own !== null && stored.issued.version === VERSION;
      const figures = isOurs ? stored.own! : stored.figures;
      return { measurement, stored, isOurs, result: resultFrom(campaign, measurement, { ...stored, figures }) };
    });
    for (const cell of groupBy(entries, ({ result }) => cellKey(result)).values()) {
      const sameCell = cell.map(({ result }) => result);
      for (const { measurement, stored, isOurs, result } of cell.filter((entry) => isDue(entry.result))) {
        const reanalysis = reanalyses.find(({ number }) => number === stored.issued.number);
        const plan = reanalysis ? planAs(campaign.plan, reanalysis) : campaign.plan;
        const related = figuresIn(relateResult(result, sameCell, plan), measurement);
        const figures = isOurs ? related : withAbsent(stored.figures, related);
        if (JSON.stringify(figures) !== JSON.stringify(stored.figures)) this.put({ ...stored, figures });
      }
    }
  }

  /** Of the measurements that have ended and were not measured again, oldest first. */
  results(campaign: CampaignRecord, isWanted?: (step: Step) => boolean): Result[] {
    return this.inForce(campaign, isWanted).map(({ measurement, stored }) => resultFrom(campaign, measurement, stored));
  }

  /** Every measurement's result and every earlier issue. Only an open measurement is derived from its counts. */
  everything(campaign: CampaignRecord): { all: Result[]; reanalyses: Reanalysis[] } {
    this.issueMissing(campaign);
    const issuesOfEach = this.counts.measurements(campaign.id).map((measurement) => {
      const { measurementId, status } = measurement;
      return status === 'open'
        ? [resultOf(campaign, measurement, this.counts.batches(measurementId))]
        : this.figures.of(measurementId).map((each) => resultFrom(campaign, measurement, each));
    });
    const latest = issuesOfEach.map((issues) => issues.at(-1)!);
    const cells = groupBy(latest, cellKey);
    const all = latest.map((result) =>
      result.issued ? result : relateResult(result, cells.get(cellKey(result))!, campaign.plan),
    );
    const reanalyses = this.figures.reanalyses(campaign.id).map((reanalysis) => {
      const pairs = issuesOfEach
        .flatMap((issues) => {
          const index = issues.findIndex(({ issued }) => issued?.number === reanalysis.number);
          return index > 0 ? { before: issues[index - 1]!, after: issues[index]! } : [];
        })
        .sort((a, b) => a.before.stepIndex - b.before.stepIndex);
      return {
        ...reanalysis,
        changes: pairs.flatMap(({ before, after }) => changeBetween(before, after)),
        previousResults: pairs.map(({ before }) => before),
      };
    });
    return { all, reanalyses };
  }

  private inForce(campaign: CampaignRecord, isWanted: (step: Step) => boolean = () => true) {
    this.issueMissing(campaign);
    return this.counts
      .measurements(campaign.id)
      .filter(
        ({ status, isSuperseded, stepIndex }) =>
          status !== 'open' && !isSuperseded && isWanted(campaign.steps[stepIndex]!),
      )
      .map((measurement) => ({ measurement, stored: this.figures.of(measurement.measurementId).at(-1)! }));
  }
}
