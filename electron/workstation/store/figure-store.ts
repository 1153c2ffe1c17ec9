import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Issue, ReanalysisRecord } from '../../../shared/campaign/campaign';
import { messageOf, StorageError } from '../../../shared/base/errors';
import type { Figures } from '../../../shared/campaign/issued-figures';
import type { Database } from './database';

export interface IssuedFigures {
  measurementId: number;
  issued: Issue;
  figures: Figures;
  /** The same before other steps added to them. Null for figures that were first issued somewhere else. */
  own: Figures | null;
}

/** The own figures are nearly the same, so only the difference is kept. */
interface Body {
  figures: Figures;
  own: { added: string[]; replaced: Partial<Figures> } | null;
}

function pack({ figures, own }: IssuedFigures): Uint8Array {
  const differs = ([key, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(figures[key as keyof Figures]);
  const body: Body = {
    figures,
    own: own && {
      added: (Object.keys(figures) as (keyof Figures)[]).filter((key) => own[key] === undefined),
      replaced: Object.fromEntries(Object.entries(own).filter(differs)),
    },
  };
  return deflateRawSync(JSON.stringify(body));
}

function unpack(bytes: Uint8Array): Pick<IssuedFigures, 'figures' | 'own'> {
  const { figures, own } = JSON.parse(inflateRawSync(bytes).toString()) as Body;
  if (!own) return { figures, own };
  const kept = Object.entries(figures).filter(([key]) => !own.added.includes(key));
  return { figures, own: { ...Object.fromEntries(kept), ...own.replaced } as Figures };
}

/** Every issue of each measurement's figures, and the times that a campaign was analysed again. */
export class FigureStore {
  constructor(private readonly database: Database) {}

  put(entry: IssuedFigures): void {
    const { number, version, at } = entry.issued;
    const sql = 'INSERT OR REPLACE INTO figures VALUES (?, ?, ?, ?, ?)';
    this.database.run(sql, entry.measurementId, number, version, at, pack(entry));
  }

  /** Oldest first, so the last is in force. */
  of(measurementId: number): IssuedFigures[] {
    return this.database
      .all<Issue & { body: Uint8Array }>(
        'SELECT number, version, at, body FROM figures WHERE measurement_id = ? ORDER BY number',
        measurementId,
      )
      .map(({ body, ...issued }) => {
        try {
          return { measurementId, issued, ...unpack(body) };
        } catch (error) {
          throw new StorageError(
            `${this.database.path} is damaged: the figures of measurement ${measurementId} cannot be read (${messageOf(error)}). Put a backup in its place.`,
          );
        }
      });
  }

  /** The measurements that ended before figures were stored. */
  missing(campaignId: string): Set<number> {
    const rows = this.database.all<{ id: number }>(
      `SELECT id FROM measurements WHERE campaign_id = ? AND status <> 'open'
       AND NOT EXISTS (SELECT 1 FROM figures WHERE measurement_id = id)`,
      campaignId,
    );
    return new Set(rows.map(({ id }) => id));
  }

  putReanalysis(campaignId: string, reanalysis: ReanalysisRecord): void {
    const { number, version, at, frequencyModel, tisBler, previousVerdict, verdict } = reanalysis;
    this.database.run(
      'INSERT OR REPLACE INTO reanalyses VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      ...[campaignId, number, version, at, frequencyModel, tisBler, previousVerdict, verdict],
    );
  }

  /** Oldest first. */
  reanalyses(campaignId: string): ReanalysisRecord[] {
    return this.database
      .all<ReanalysisRecord>(
        `SELECT number, version, at, frequency_model AS frequencyModel, tis_bler AS tisBler,
                previous_verdict AS previousVerdict, verdict
         FROM reanalyses WHERE campaign_id = ? ORDER BY number`,
        campaignId,
      )
      .map((row) => ({ ...row }));
  }
}
