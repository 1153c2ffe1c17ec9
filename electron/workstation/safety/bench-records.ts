import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { baseStationSchema, stirrerSchema } from '../../../drivers/bench-file';
import { messageOf, StorageError } from '../../../shared/base/errors';
import { z } from '../../../shared/base/validate';
import type { SafetyAlert } from '../../../shared/bench/safety';
import { TesterLock } from '../store/locks';
import { recordFolderOf, recordIdsIn } from './record-ids';

/** `on` holds only while its process attends the bench. After that it means no more than `unconfirmed`. */
const stateSchema = z.enum(['on', 'unconfirmed']);

const recordSchema = z.object({
  benchName: z.string(),
  simulated: z.boolean(),
  campaignId: z.string().nullable(),
  baseStation: baseStationSchema,
  rf: stateSchema.nullable(),
  stirrers: z.array(z.object({ config: stirrerSchema, state: stateSchema })),
});

/** What is on at one bench, and how to reach it. */
export type BenchRecord = z.output<typeof recordSchema>;

/**
 * A file for each bench that is not known to be safe, named by its tester, and changed only under that tester's lock.
 * They are outside the database, so that a damaged one hides no warning and a backup carries none.
 */
export class BenchRecords {
  private readonly folder: string;

  constructor(private readonly dataFolder: string) {
    this.folder = recordFolderOf(dataFolder);
  }

  ids(): string[] {
    return recordIdsIn(this.dataFolder);
  }

  read(id: string): BenchRecord | 'unreadable' | null {
    try {
      return recordSchema.parse(JSON.parse(readFileSync(this.pathOf(id), 'utf8')));
    } catch (error) {
      return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '') ? null : 'unreadable';
    }
  }

  /** On disk when this returns. A record with nothing on is removed, which a full disk allows. */
  write(id: string, record: BenchRecord): void {
    if (!record.rf && record.stirrers.length === 0) return this.remove(id);
    const partial = `${this.pathOf(id)}.partial`;
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(partial, JSON.stringify(record));
      flush(partial, 'r+');
      whenFree(() => renameSync(partial, this.pathOf(id)));
      // The new name must outlast a power cut too. Windows cannot flush a folder, and takes it with the file.
      if (process.platform === 'win32') flush(this.pathOf(id), 'r+');
      else flush(this.folder, 'r');
    } catch (error) {
      throw new StorageError(`What is switched on cannot be recorded in ${this.folder}: ${messageOf(error)}.`);
    }
  }

  remove(id: string): void {
    whenFree(() => rmSync(this.pathOf(id), { force: true }));
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.json`);
  }
}

function flush(path: string, flags: string): void {
  const file = openSync(path, flags);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Windows refuses to replace a file while another process, such as a virus scanner, reads it. */
function whenFree(change: () => void): void {
  for (let triesLeft = 20; ; triesLeft--) {
    try {
      return change();
    } catch (error) {
      if (triesLeft === 0 || !['EPERM', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    }
  }
}

export const unattended = (record: BenchRecord): BenchRecord => ({
  ...record,
  rf: record.rf && 'unconfirmed',
  stirrers: record.stirrers.map(({ config }) => ({ config, state: 'unconfirmed' })),
});

/** Each record as it stands now: what a dead process left on is unconfirmed. */
export function currentRecords(dataFolder: string): Map<string, BenchRecord | 'unreadable'> {
  const records = new BenchRecords(dataFolder);
  const current = new Map<string, BenchRecord | 'unreadable'>();
  for (const id of records.ids()) {
    const first = records.read(id);
    const lock = first && first !== 'unreadable' ? new TesterLock(first.baseStation.resource) : null;
    const [hasRf, hasStirrers] = [lock?.isAttended('rf'), lock?.isAttended('stirrers')];
    // Again, since its process may just have ended in good order.
    const record = records.read(id);
    if (record === 'unreadable') current.set(id, record);
    else if (record) {
      const left = unattended(record);
      current.set(id, { ...record, rf: (hasRf ? record : left).rf, stirrers: (hasStirrers ? record : left).stirrers });
    }
  }
  return current;
}

export function alertsOf(records: Map<string, BenchRecord | 'unreadable'>): SafetyAlert[] {
  return [...records].flatMap(([id, record]): SafetyAlert[] => {
    if (record === 'unreadable')
      return [
        {
          id,
          benchName: 'a bench whose record is damaged',
          resource: null,
          simulated: false,
          rfMayBeOn: true,
          stirrers: ['any'],
        },
      ];
    const { benchName, simulated, baseStation, rf } = record;
    const stirrers = record.stirrers.filter(({ state }) => state === 'unconfirmed').map(({ config }) => config.name);
    const alert = {
      id,
      benchName,
      resource: baseStation.resource,
      simulated,
      rfMayBeOn: rf === 'unconfirmed',
      stirrers,
    };
    return alert.rfMayBeOn || stirrers.length > 0 ? [alert] : [];
  });
}

export const alertsIn = (dataFolder: string): SafetyAlert[] => alertsOf(currentRecords(dataFolder));
