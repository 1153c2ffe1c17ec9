import { backup, DatabaseSync } from '@photostructure/sqlite';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, StirbenchError, StorageError } from '../../../shared/base/errors';
import { MIGRATIONS } from './migrations';

type Connection = InstanceType<typeof DatabaseSync>;
type Statement = ReturnType<Connection['prepare']>;
type Parameter = string | number | Uint8Array | null;

/** SQLite, at the current schema version. Whatever goes wrong in it comes out as a StorageError. */
export class Database {
  private readonly connection: Connection;
  /** It had an older schema when it was opened. */
  wasMigrated = false;
  private soundness: string | undefined;
  private readonly statements = new Map<string, Statement>();

  constructor(readonly path: string) {
    this.connection = this.guarded(() => {
      mkdirSync(dirname(path), { recursive: true });
      return new DatabaseSync(path, { timeout: 10_000 });
    });
    try {
      this.guarded(() => this.prepareSchema());
    } catch (error) {
      this.connection.close();
      throw error;
    }
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.guarded(() => this.statement(sql).all(...parameters) as Row[]);
  }

  first<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.all<Row>(sql, ...parameters)[0];
  }

  /** Gives the id of the last row inserted. Outside a transaction, the change is on disk when this returns. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.guarded(() => Number(this.statement(sql).run(...parameters).lastInsertRowid));
  }

  /** All of the work or none of it. May be nested. */
  transaction<Value>(work: () => Value): Value {
    if (this.connection.isTransaction) return work();
    this.run('BEGIN IMMEDIATE');
    try {
      const value = work();
      this.run('COMMIT');
      return value;
    } finally {
      if (this.connection.isTransaction) this.run('ROLLBACK');
    }
  }

  /** Reads the whole file, once, so that nothing is written into a damaged one. */
  checkSound(): void {
    this.soundness ??= this.first<{ quick_check: string }>('PRAGMA quick_check(1)')!.quick_check;
    if (this.soundness !== 'ok')
      throw new StorageError(explain(this.path, `malformed: ${this.soundness.split('\n').at(-1)}`));
  }

  /** A consistent copy, while this and other processes go on writing. It gets its name only when it is whole. */
  async copyTo(path: string): Promise<void> {
    const partial = `${path}.partial`;
    try {
      mkdirSync(dirname(path), { recursive: true });
      // On a connection of its own and in one step, so that it reads one snapshot whatever is written meanwhile.
      const source = new DatabaseSync(this.path, { readOnly: true, timeout: 10_000 });
      await backup(source, partial, { rate: -1 }).finally(() => source.close());
      renameSync(partial, path);
    } catch (error) {
      rmSync(partial, { force: true });
      throw new StorageError(`The backup ${path} cannot be written: ${messageOf(error)}.`);
    }
  }

  close(): void {
    this.connection.close();
  }

  private prepareSchema(): void {
    const version = () => this.first<{ user_version: number }>('PRAGMA user_version')!.user_version;
    if (version() > MIGRATIONS.length) {
      throw new StorageError(
        `${this.path} was written by a newer Stirbench. It was left untouched; update Stirbench to open it.`,
      );
    }
    if (version() < MIGRATIONS.length) this.checkSound();
    this.connection.function('fold', { deterministic: true }, (text: unknown) => String(text).toLowerCase());
    // FULL flushes the log at each commit, so that a batch survives a power cut as well as a crash.
    this.connection.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
    if (version() === MIGRATIONS.length) return;
    this.transaction(() => {
      for (const step of MIGRATIONS.slice(version())) this.connection.exec(step);
      this.connection.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    });
    this.wasMigrated = true;
  }

  private statement(sql: string): Statement {
    if (!this.statements.has(sql)) this.statements.set(sql, this.connection.prepare(sql));
    return this.statements.get(sql)!;
  }

  private guarded<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw error instanceof StirbenchError ? error : new StorageError(explain(this.path, messageOf(error)));
    }
  }
}

function explain(path: string, cause: string): string {
  if (/not a database|malformed/i.test(cause)) {
    return `${path} is damaged (${cause}). It was left untouched. Put a backup in its place, or move it aside to start afresh.`;
  }
  if (/full|ENOSPC|disk I\/O/i.test(cause)) {
    return `${path} cannot be written: the disk is full or failing (${cause}). What was stored is intact. Free some space, then resume.`;
  }
  return `${path} cannot be used: ${cause}.`;
}
