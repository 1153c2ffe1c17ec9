import { addressOf } from '../../../shared/bench/resource';
import type { Arrangement } from '../../../shared/campaign/arrangement';
import type { Bench } from '../../../shared/bench/bench';
import type { Database } from './database';

/** How each bench was last left, so that a cable from yesterday's run is not taken for the chamber today. */
export class ArrangementStore {
  constructor(private readonly database: Database) {}

  of({ baseStation }: Bench): Arrangement | null {
    const row = this.database.first<{ arrangement: string }>(
      'SELECT arrangement FROM arrangements WHERE bench = ?',
      addressOf(baseStation.resource),
    );
    return row ? (JSON.parse(row.arrangement) as Arrangement) : null;
  }

  set({ baseStation }: Bench, arrangement: Arrangement): void {
    this.database.run(
      'INSERT OR REPLACE INTO arrangements VALUES (?, ?)',
      addressOf(baseStation.resource),
      JSON.stringify(arrangement),
    );
  }
}
