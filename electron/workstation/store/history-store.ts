import { InputError } from '../../../shared/base/errors';
import type { CampaignRecord, CampaignStatus, CampaignVerdict } from '../../../shared/campaign/campaign';
import type { CampaignSummary, HistoryFilter } from '../../../shared/campaign/history';
import type { Database } from './database';
import type { Locks } from './locks';

type Row = Omit<CampaignSummary, 'device' | 'bands' | 'simulated'> &
  CampaignSummary['device'] & { bands: string; simulated: number };

/** A narrow row for each campaign, which is all that listing and searching read. */
export class HistoryStore {
  constructor(
    private readonly database: Database,
    private readonly locks: Locks,
  ) {}

  add(
    { id, createdAt, plan: { device, operator, bands }, steps }: CampaignRecord,
    verdict: CampaignVerdict | null,
  ): void {
    const values = [
      id,
      createdAt,
      device.name,
      device.serial,
      device.firmware,
      operator,
      JSON.stringify(bands),
      steps.length,
      verdict,
    ];
    this.database.run('INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL, NULL, NULL)', ...values);
  }

  setVerdict(id: string, verdict: CampaignVerdict | null): void {
    this.database.run('UPDATE history SET verdict = ? WHERE id = ?', verdict, id);
  }

  /** Deleting only hides a campaign, so it can always be undone. */
  setDeleted(id: string, isDeleted: boolean): void {
    if (!this.has(id)) throw new InputError(`There is no campaign "${id}".`);
    if (this.locks.isRunning(id)) throw new InputError('This campaign is running. Stop it first.');
    this.database.run(
      'UPDATE history SET deleted_at = ? WHERE id = ?',
      isDeleted ? new Date().toISOString() : null,
      id,
    );
  }

  has(id: string): boolean {
    return this.database.first('SELECT 1 FROM history WHERE id = ?', id) !== undefined;
  }

  /** A campaign that is stored as running while nobody holds its lock was killed. */
  trueStatus(id: string, stored: CampaignStatus): CampaignStatus {
    return stored === 'running' && !this.locks.isRunning(id) ? 'interrupted' : stored;
  }

  /** Newest first. */
  search(filter: HistoryFilter): CampaignSummary[] {
    const localTime = (day: string | undefined, time: string) => day && new Date(`${day}T${time}`).toISOString();
    const conditions = Object.entries({
      'instr(fold(device_name), fold(?))': filter.device,
      'instr(fold(serial), fold(?))': filter.serial,
      'instr(fold(operator), fold(?))': filter.operator,
      'EXISTS (SELECT 1 FROM json_each(bands) WHERE value = ?)': filter.band,
      'history.created_at >= ?': localTime(filter.from, '00:00:00'),
      'history.created_at <= ?': localTime(filter.to, '23:59:59.999'),
      'verdict = ?': filter.verdict,
      '(deleted_at IS NOT NULL) = ?': Number(filter.deleted),
    }).filter((entry): entry is [string, string | number] => entry[1] !== undefined && entry[1] !== '');
    const rows = this.database.all<Row>(
      `SELECT id, status, simulated, history.created_at AS createdAt, device_name AS name, serial, firmware, operator,
              bands, step_count AS stepCount, verdict, lot
       FROM history CROSS JOIN campaigns USING (id) WHERE ${conditions.map(([sql]) => sql).join(' AND ')}
       ORDER BY history.created_at DESC LIMIT ?`,
      ...conditions.map(([, value]) => value),
      filter.limit ?? -1,
    );
    return rows.map(({ name, serial, firmware, ...row }) => ({
      ...row,
      status: this.trueStatus(row.id, row.status),
      simulated: row.simulated === 1,
      device: { name, serial, firmware },
      bands: JSON.parse(row.bands) as number[],
    }));
  }
}
