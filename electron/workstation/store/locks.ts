import { DatabaseSync } from '@photostructure/sqlite';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { InstrumentError, messageOf, StorageError } from '../../../shared/base/errors';
import { addressOf } from '../../../shared/bench/resource';

// A lock is an open transaction on an empty SQLite file. The operating system holds it, on every platform, and lets
// go when the process ends, however it ends. The file itself means nothing.

export type Release = () => void;
export type BenchPart = 'rf' | 'stirrers';

const isBusy = (error: unknown) => /locked|busy/i.test(messageOf(error));

/** Long enough to outwait a process that is only looking. */
const LOOK_MS = 300;
/** A guardian gives way within about a second. This allows for a computer that is very busy. */
const GUARDIAN_MS = 15_000;

/** Null if another holds it. */
function tryAcquire(path: string, waitMs = LOOK_MS): Release | null {
  let connection: InstanceType<typeof DatabaseSync> | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const opened = (connection = new DatabaseSync(path, { timeout: waitMs }));
    opened.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
    return () => opened.close();
  } catch (error) {
    connection?.close();
    if (isBusy(error)) return null;
    throw new StorageError(`${path} cannot be used: ${messageOf(error)}.`);
  }
}

function acquire(path: string, whenTaken: string, waitMs?: number): Release {
  const release = tryAcquire(path, waitMs);
  if (!release) throw new InstrumentError(whenTaken);
  return release;
}

function isHeld(path: string): boolean {
  if (!existsSync(path)) return false;
  const connection = new DatabaseSync(path, { readOnly: true });
  try {
    connection.exec('SELECT 1 FROM sqlite_master');
    return false;
  } catch (error) {
    return isBusy(error);
  } finally {
    connection.close();
  }
}

/** The same for every way of writing one address. */
export const testerIdOf = (resource: string): string =>
  createHash('sha256').update(addressOf(resource)).digest('hex').slice(0, 24);

/** Who has a tester. Outside the data folder, since two data folders may name the same one. */
export class TesterLock {
  private readonly path: string;
  private readonly whenTaken: string;

  constructor(resource: string) {
    this.path = join(tmpdir(), `stirbench-testers-${userInfo().uid}`, testerIdOf(resource));
    this.whenTaken = `The tester at ${resource} is in use by another run of Stirbench.`;
  }

  /** Displaces a guardian. Each side raises its own flag before it looks at the other's, so one always sees the other. */
  take(): Release {
    const wanted = tryAcquire(`${this.path}.wanted`);
    try {
      return acquire(this.path, this.whenTaken, isHeld(`${this.path}.guardian`) ? GUARDIAN_MS : LOOK_MS);
    } finally {
      wanted?.();
    }
  }

  /** Null if anyone has the tester or wants it. The guardian must let go once `isWanted`. */
  takeAsGuardian(): Release | null {
    const flag = tryAcquire(`${this.path}.guardian`);
    const held = flag && !this.isWanted ? tryAcquire(this.path, 0) : null;
    if (held) return () => [held, flag!].forEach((release) => release());
    flag?.();
    return null;
  }

  get isWanted(): boolean {
    return isHeld(`${this.path}.wanted`);
  }

  /** Says that a living process has switched this on, and answers for it. */
  attend(part: BenchPart): Release {
    return acquire(`${this.path}.${part}`, this.whenTaken, GUARDIAN_MS);
  }

  isAttended(part: BenchPart): boolean {
    return isHeld(`${this.path}.${part}`);
  }
}

export class Locks {
  constructor(private readonly dataFolder: string) {}

  campaign(id: string): Release {
    return acquire(this.campaignPath(id), `Campaign ${id} is being run by another Stirbench.`);
  }

  tester(resource: string): Release {
    return new TesterLock(resource).take();
  }

  isRunning(id: string): boolean {
    return isHeld(this.campaignPath(id));
  }

  private campaignPath(id: string): string {
    return join(this.dataFolder, 'running', id);
  }
}
