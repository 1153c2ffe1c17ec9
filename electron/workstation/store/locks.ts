import { DatabaseSync } from '@photostructure/sqlite';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { InstrumentError, messageOf, StorageError } from '../../../shared/errors';
import { addressOf } from '../../../shared/resource';

// A lock is an open transaction on an empty SQLite file. The operating system holds it, on every platform, and lets
// go when the process ends, however it ends. The file itself means nothing.

export type Release = () => void;

const isBusy = (error: unknown) => /locked|busy/i.test(messageOf(error));

function acquire(path: string, whenTaken: string): Release {
  let connection: InstanceType<typeof DatabaseSync> | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    // Long enough to outwait a process that is only looking.
    const opened = (connection = new DatabaseSync(path, { timeout: 300 }));
    opened.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
    return () => opened.close();
  } catch (error) {
    connection?.close();
    throw isBusy(error)
      ? new InstrumentError(whenTaken)
      : new StorageError(`${path} cannot be used: ${messageOf(error)}.`);
  }
}

export class Locks {
  constructor(private readonly dataFolder: string) {}

  campaign(id: string): Release {
    return acquire(this.campaignPath(id), `Campaign ${id} is being run by another Stirbench.`);
  }

  /** Outside the data folder, since two data folders may name the same tester. */
  tester(resource: string): Release {
    const name = createHash('sha256').update(addressOf(resource)).digest('hex').slice(0, 24);
    return acquire(
      join(tmpdir(), `stirbench-testers-${userInfo().uid}`, name),
      `The tester at ${resource} is in use by another run of Stirbench.`,
    );
  }

  isRunning(id: string): boolean {
    if (!existsSync(this.campaignPath(id))) return false;
    const connection = new DatabaseSync(this.campaignPath(id), { readOnly: true });
    try {
      connection.exec('SELECT 1 FROM sqlite_master');
      return false;
    } catch (error) {
      return isBusy(error);
    } finally {
      connection.close();
    }
  }

  private campaignPath(id: string): string {
    return join(this.dataFolder, 'running', id);
  }
}
