import type { Batch, BatchPurpose } from '../../../shared/lte/batch';
import { impliedPurpose, type MethodName } from '../../../shared/methods';
import type { Database } from './database';

/** What only some batches hold, kept as JSON. */
type Further = Pick<Batch, 'streams' | 'powersDbm'>;
type Row = [
  number,
  number,
  number,
  number,
  number,
  number | null,
  BatchPurpose | null,
  number | null,
  number,
  Further | null,
];

/** The raw counts. Nothing is ever removed: a batch that must not count is marked. */
export class BatchStore {
  constructor(private readonly database: Database) {}

  add(measurementId: number, sequence: number, batch: Batch): void {
    const { levelDbm, subframes, ack, nack, dtx, position, purpose, takenAt, isWithdrawn = false } = batch;
    const { streams, powersDbm } = batch;
    this.database.run(
      'INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[measurementId, sequence, levelDbm, subframes, ack, nack, dtx, position],
      ...[purpose ?? null, takenAt ? Date.parse(takenAt) : null, Number(isWithdrawn)],
      streams || powersDbm ? JSON.stringify({ streams, powersDbm }) : null,
    );
  }

  setWithdrawn(measurementId: number, sequence: number, isWithdrawn: boolean): void {
    const sql = 'UPDATE batches SET withdrawn = ? WHERE measurement_id = ? AND sequence = ?';
    this.database.run(sql, Number(isWithdrawn), measurementId, sequence);
  }

  /** In the order measured, the withdrawn ones among them. */
  of(measurementId: number): Batch[] {
    // As one JSON text, since the driver takes three times as long to hand over the rows one by one.
    const { rows } = this.database.first<{ rows: string }>(
      `SELECT json_group_array(
         json_array(level_dbm, subframes, ack, nack, dtx, position, purpose, taken_at_ms, withdrawn, json(further))
         ORDER BY sequence
       ) AS rows FROM batches WHERE measurement_id = ?`,
      measurementId,
    )!;
    let method: MethodName | undefined;
    return (JSON.parse(rows) as Row[]).map(
      ([levelDbm, subframes, ack, nack, dtx, position, purpose, takenAtMs, withdrawn, further]) => ({
        levelDbm,
        subframes,
        ack,
        nack,
        dtx,
        position,
        purpose: purpose ?? impliedPurpose((method ??= this.methodOf(measurementId)), subframes),
        takenAt: takenAtMs === null ? null : new Date(takenAtMs).toISOString(),
        isWithdrawn: withdrawn === 1,
        ...further,
      }),
    );
  }

  private methodOf(measurementId: number): MethodName {
    return this.database.first<{ method: MethodName }>(
      `SELECT steps ->> ('$[' || step_index || '].method') AS method
       FROM measurements JOIN campaigns ON campaigns.id = campaign_id WHERE measurements.id = ?`,
      measurementId,
    )!.method;
  }
}
