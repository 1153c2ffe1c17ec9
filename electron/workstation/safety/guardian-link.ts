import { spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { InstrumentError, messageOf } from '../../../shared/base/errors';
import { LogFile } from '../host/log-file';
import type { ServiceOptions } from '../host/service-options';

const START_LIMIT_MS = 30_000;

/**
 * The main process's end of a guardian. The guardian keeps writing its process ID into a pipe that only we read, so
 * each side learns from the operating system when the other has gone.
 */
export class GuardianLink {
  private armed: Promise<void> | null = null;
  private pid: number | null = null;

  constructor(
    private readonly options: ServiceOptions,
    private readonly recordId: string,
  ) {}

  /** Resolves once a guardian has loaded its code and is standing by. */
  arm(): Promise<void> {
    return (this.armed ??= this.start().catch((error: unknown) => {
      this.armed = null;
      throw new InstrumentError(
        `Nothing was switched on, because the guardian that switches it off after a crash did not start: ${messageOf(error)}.`,
      );
    }));
  }

  dismiss(): void {
    const { pid } = this;
    this.pid = this.armed = null;
    try {
      if (pid) process.kill(pid, 'SIGKILL');
    } catch {
      // It has gone already.
    }
  }

  private start(): Promise<void> {
    const { codeFolder, dataFolder } = this.options;
    const log = new LogFile(dataFolder);
    const launcher = spawn(
      process.execPath,
      [join(codeFolder, 'guardian-launcher.cjs'), resolve(dataFolder), this.recordId],
      {
        cwd: tmpdir(),
        env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
        stdio: ['ignore', 'pipe', 'ignore'],
        detached: true,
        windowsHide: true,
      },
    );
    return new Promise((ready, fail) => {
      let pid: number | undefined;
      launcher.on('error', fail);
      const timer = setTimeout(() => launcher.stdout.destroy(), START_LIMIT_MS).unref();
      launcher.stdout.on('error', () => {});
      launcher.stdout.on('data', (beat: Buffer) => {
        if (pid !== undefined) return;
        clearTimeout(timer);
        this.pid = pid = parseInt(beat.toString());
        log.write('info', `Guardian ${pid} is standing by.`);
        ready();
      });
      launcher.stdout.on('close', () => {
        clearTimeout(timer);
        if (pid === undefined) return fail(new Error('it gave no sign of life'));
        if (pid !== this.pid) return;
        this.pid = this.armed = null;
        log.write('warning', `Guardian ${pid} was ended, so another is started.`);
        this.arm().catch((error: unknown) => log.write('error', messageOf(error)));
      });
    });
  }
}
