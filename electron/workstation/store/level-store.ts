import type { MeasurementStatus } from '../../../shared/campaign/campaign';
import type { CampaignLevels, Level } from '../../../shared/campaign/lot-attempts';
import { stepSchema, type Step } from '../../../shared/campaign/steps';
import type { CampaignStore } from './campaign-store';
import type { Database } from './database';
import type { HistoryStore } from './history-store';

type Row = Omit<CampaignLevels, 'simulated' | 'steps' | 'measurements'> & {
  simulated: number;
  steps: string;
  measurements: string;
};

/** Reads the narrow copy of each result's figures that is kept beside the whole, so that no curve is unpacked. */
export class LevelStore {
  constructor(
    private readonly database: Database,
    private readonly history: HistoryStore,
    private readonly campaigns: CampaignStore,
  ) {}

  /** Oldest first, without the deleted ones. */
  ofLot(name: string): CampaignLevels[] {
    return this.where('lot', name);
  }

  /** The same for one serial, in any lot or none. */
  ofSerial(serial: string): (CampaignLevels & { benchName: string })[] {
    const benches = this.database.all<{ id: string; name: string }>(
      "SELECT id, bench ->> '$.name' AS name FROM history CROSS JOIN campaigns USING (id) WHERE serial = ?",
      serial,
    );
    for (const { id } of benches) this.campaigns.issueMissing(id);
    const names = new Map(benches.map(({ id, name }) => [id, name]));
    return this.where('serial', serial).map((campaign) => ({ ...campaign, benchName: names.get(campaign.id)! }));
  }

  private where(column: 'lot' | 'serial', value: string): CampaignLevels[] {
    const rows = this.database.all<Row>(
      `SELECT id, history.created_at AS createdAt, status, verdict, simulated, serial, imei, steps,
              (SELECT group_concat(format('[%d,%d,"%s",%d,%s,%s]', measurements.id, step_index, measurements.status,
                                          superseded, json_quote(started_at), body))
               FROM measurements CROSS JOIN levels ON measurement_id = measurements.id
               WHERE campaign_id = history.id) AS measurements
       FROM history CROSS JOIN campaigns USING (id)
       WHERE ${column} = ? AND deleted_at IS NULL ORDER BY history.created_at, history.rowid`,
      value,
    );
    // The campaigns of a lot nearly all have the same steps.
    const stepsByText = new Map<string, Step[]>();
    return rows.map(({ id, createdAt, status, verdict, simulated, serial, imei, steps, measurements }) => {
      if (!stepsByText.has(steps)) stepsByText.set(steps, stepSchema.array().parse(JSON.parse(steps)));
      const ended = JSON.parse(`[${measurements ?? ''}]`) as [
        number,
        number,
        MeasurementStatus,
        number,
        string,
        Level[],
      ][];
      return {
        id,
        createdAt,
        verdict,
        serial,
        imei,
        status: this.history.trueStatus(id, status),
        simulated: simulated === 1,
        steps: stepsByText.get(steps)!,
        measurements: ended
          .sort(([a], [b]) => a - b)
          .map(([, stepIndex, status, superseded, startedAt, levels]) => ({
            stepIndex,
            status,
            isSuperseded: superseded === 1,
            startedAt,
            levels,
          })),
      };
    });
  }
}
