import { app } from 'electron';
import ElectronStore from 'electron-store';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { setupIpc } from './ipc';
import { setupQuit } from './quit';
import { setupRunGuard } from './run-guard';
import { setupSecurity } from './security';
import { createWindow } from './window';
import { dataFolderOf } from './workstation/data-folder';
import { preferenceFileOptions } from './workstation/preferences';
import { Services } from './workstation/services';
import { createWorkstation } from './workstation/workstation';

const { data } = parseArgs({
  args: process.argv.slice(1),
  options: { data: { type: 'string' } },
  strict: false,
}).values;
const dataFolder = dataFolderOf(typeof data === 'string' ? data : undefined);
app.setPath('userData', join(dataFolder, 'window'));

function start(): void {
  const services = new Services({ dataFolder, codeFolder: __dirname });
  const preferences = new ElectronStore(preferenceFileOptions(dataFolder));
  setupSecurity();
  const window = createWindow();
  setupIpc(window, createWorkstation(services, preferences), services);
  setupRunGuard(window, services);
  setupQuit(services);
}

void app.whenReady().then(start);
