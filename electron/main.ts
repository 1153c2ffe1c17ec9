import { app, dialog } from 'electron';
import ElectronStore from 'electron-store';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { setupIpc } from './ipc';
import { setupPower } from './power';
import { setupQuit } from './quit';
import { setupRunGuard } from './run-guard';
import { setupSecurity } from './security';
import { createWindow, setupSecondStart, setupTheme } from './window';
import { dataFolderOf } from './workstation/host/data-folder';
import { preferenceFileOptions } from './workstation/host/preferences';
import { Services } from './workstation/services';
import { createWorkstation } from './workstation/workstation';
import { setupLogging } from './logging';
import { setupMenu } from './menu';
import { messageOf } from '../shared/base/errors';

const { data } = parseArgs({
  args: process.argv.slice(1),
  options: { data: { type: 'string' } },
  strict: false,
}).values;
const dataFolder = dataFolderOf(typeof data === 'string' ? data : undefined);
app.setPath('userData', join(dataFolder, 'window'));
// Windows shows notifications only for the ID that the installer gave the shortcut: `appId` in electron-builder.yml.
if (process.platform === 'win32') app.setAppUserModelId('org.stirbench.workstation');

function start(): void {
  const services = new Services({ dataFolder, codeFolder: __dirname });
  const preferences = new ElectronStore(preferenceFileOptions(dataFolder));
  setupLogging(services);
  setupSecurity();
  setupTheme(preferences);
  const window = createWindow(preferences);
  setupMenu(window, services);
  setupSecondStart(window);
  setupIpc(window, createWorkstation(services, preferences), services);
  setupRunGuard(window, services);
  setupPower(services);
  setupQuit(window, services);
}

function fail(error: unknown): void {
  dialog.showErrorBox('Stirbench cannot start', `${messageOf(error)}\n\nIts data folder is ${dataFolder}`);
  app.exit(3);
}

if (app.requestSingleInstanceLock()) app.whenReady().then(start).catch(fail);
else app.quit();
