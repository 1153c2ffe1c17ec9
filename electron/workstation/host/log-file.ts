import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MAX_BYTES = 2_000_000;

/** What went on, for whoever has to find a fault later. One older file is kept. */
export class LogFile {
  readonly path: string;
  readonly olderPath: string;

  constructor(dataFolder: string) {
    this.path = join(dataFolder, 'logs', 'stirbench.log');
    this.olderPath = join(dataFolder, 'logs', 'stirbench.old.log');
  }

  write(severity: 'info' | 'warning' | 'error', message: string): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) > MAX_BYTES)
        renameSync(this.path, this.olderPath);
      appendFileSync(this.path, `${new Date().toISOString()} ${severity} ${message.replace(/[\r\n]+/g, '\n  ')}\n`);
    } catch {
      // A log that cannot be written must not stop a measurement.
    }
  }
}
