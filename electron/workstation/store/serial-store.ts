import { InputError } from '../../../shared/base/errors';
import { formatCount, formatDate } from '../../../shared/base/format';
import type { SerialCheck, SerialCorrection } from '../../../shared/campaign/lot';
import { groupBy } from '../../../shared/math/stats';
import type { CampaignStore } from './campaign-store';
import type { Database } from './database';

/** Which device a campaign is of: serials, their corrections, their IMEIs, and the lab's references. */
export class SerialStore {
  constructor(
    private readonly database: Database,
    private readonly campaigns: CampaignStore,
  ) {}

  check(serial: string, lot?: string): SerialCheck {
    if (serial === '')
      return { notices: ['The serial is blank, so the result cannot be traced to a device.'], isRetest: false };
    const uses = this.database.all<{ lot: string | null; at: string; verdict: string | null }>(
      'SELECT lot, created_at AS at, verdict FROM history WHERE serial = ? AND deleted_at IS NULL ORDER BY created_at DESC',
      serial,
    );
    const [here, elsewhere] = [uses.filter((use) => use.lot === lot), uses.filter((use) => use.lot !== lot)];
    const lastOf = ([last]: typeof uses) =>
      `last on ${formatDate(last!.at)}${last!.verdict ? ` (${last!.verdict})` : ''}`;
    const notices = [];
    if (here.length > 0)
      notices.push(
        `Serial ${serial} is already in this lot, ${lastOf(here)}. This is a retest, and the earlier result is kept.`,
      );
    if (elsewhere[0] && !this.references().includes(serial)) {
      const where = elsewhere[0].lot === null ? '' : ` in the lot "${elsewhere[0].lot}"`;
      const outside = lot === undefined ? '' : ' outside this lot';
      notices.push(
        `Serial ${serial} is already used by ${formatCount(elsewhere.length, 'campaign')}${outside}, ${lastOf(elsewhere)}${where}.`,
      );
    }
    return { notices, isRetest: here.length > 0 };
  }

  /** The campaign's log keeps what it was. */
  correct(campaignId: string, to: string, reason: string): SerialCorrection {
    return this.database.transaction(() => {
      const from = this.campaigns.record(campaignId).plan.device.serial;
      if (from === to) throw new InputError(`The serial of this campaign is already ${to}.`);
      const correction = { at: new Date().toISOString(), campaignId, from, to, reason };
      this.database.run(
        "UPDATE campaigns SET plan = json_set(plan, '$.device.serial', ?) WHERE id = ?",
        to,
        campaignId,
      );
      this.database.run('UPDATE history SET serial = ? WHERE id = ?', to, campaignId);
      this.addCorrection(correction);
      const message = `The serial was corrected from "${from}" to "${to}"${reason ? `: ${reason}` : '.'}`;
      this.campaigns.addLog(campaignId, { at: correction.at, severity: 'warning', message });
      return correction;
    });
  }

  addCorrection({ campaignId, at, from, to, reason }: SerialCorrection): void {
    this.database.run('INSERT INTO serial_corrections VALUES (NULL, ?, ?, ?, ?, ?)', campaignId, at, from, to, reason);
  }

  /** Oldest first. */
  correctionsIn(lot: string): SerialCorrection[] {
    return this.database
      .all<SerialCorrection>(
        `SELECT at, campaign_id AS campaignId, old_serial AS "from", new_serial AS "to", reason
         FROM serial_corrections CROSS JOIN history ON history.id = campaign_id
         WHERE lot = ? AND deleted_at IS NULL ORDER BY serial_corrections.id`,
        lot,
      )
      .map((row) => ({ ...row }));
  }

  /** In the order first seen. */
  serialsOf(imei: string): string[] {
    const sql = `SELECT serial FROM history WHERE imei = ? AND serial <> '' AND deleted_at IS NULL
                 GROUP BY serial ORDER BY min(created_at)`;
    return this.database.all<{ serial: string }>(sql, imei).map(({ serial }) => serial);
  }

  /** The same for every IMEI of a lot. */
  serialsByImei(lot: string): Map<string, string[]> {
    const rows = this.database.all<{ imei: string; serial: string }>(
      `SELECT imei, serial FROM history
       WHERE imei IN (SELECT imei FROM history WHERE lot = ?) AND serial <> '' AND deleted_at IS NULL
       GROUP BY imei, serial ORDER BY min(created_at)`,
      lot,
    );
    return new Map(
      [...groupBy(rows, ({ imei }) => imei)].map(([imei, own]) => [imei, own.map(({ serial }) => serial)]),
    );
  }

  references(): string[] {
    return this.database
      .all<{ serial: string }>('SELECT serial FROM reference_devices ORDER BY serial')
      .map(({ serial }) => serial);
  }

  setReference(serial: string, isReference: boolean): void {
    this.database.run(
      isReference
        ? 'INSERT OR IGNORE INTO reference_devices VALUES (?)'
        : 'DELETE FROM reference_devices WHERE serial = ?',
      serial,
    );
  }
}
