import { app } from 'electron';
import { traceOf } from '../shared/base/errors';
import type { Services } from './workstation/services';
import { aboutOf } from './workstation/host/support-bundle';

/** Electron's own answer to an uncaught error is a dialog that blocks the main process, and with it a night's run. */
export function setupLogging(services: Services): void {
  const { logFile } = services;
  const { version, runtime, system } = aboutOf(services);
  logFile.write('info', `Stirbench ${version} started: ${runtime}, ${system}`);
  for (const event of ['uncaughtException', 'unhandledRejection'])
    process.on(event, (error: unknown) => logFile.write('error', traceOf(error)));
  app.on('render-process-gone', (_event, _page, { reason }) => logFile.write('error', `The page ended: ${reason}`));
}
