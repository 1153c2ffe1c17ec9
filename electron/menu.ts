import { app, dialog, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { basename, join } from 'node:path';
import type { MenuCommand } from '../shared/api/api';
import { messageOf } from '../shared/base/errors';
import type { RunAction } from '../shared/api/live';
import { SCREEN_KEYS, SCREENS } from '../shared/api/screens';
import { sentFile } from './workstation/calls/handlers';
import { readBytes } from './workstation/host/read-bytes';
import type { Services } from './workstation/services';

const SEPARATOR = { type: 'separator' } as const;

export function setupMenu(window: BrowserWindow, services: Services): void {
  const item = (label: string, work: () => unknown, accelerator?: string): MenuItemConstructorOptions => ({
    id: label,
    label,
    accelerator,
    click: () =>
      void (async () => work())().catch((error: unknown) =>
        dialog.showMessageBox(window, { type: 'error', message: messageOf(error) }),
      ),
  });
  const toPage = (command: MenuCommand) => () => services.emit({ type: 'menu', command });
  const toRun = (action: RunAction) => () => services.runs.control(action);

  async function openFile(): Promise<void> {
    const [path] = (await dialog.showOpenDialog(window, { properties: ['openFile'] })).filePaths;
    if (path) services.emit({ type: 'open', file: sentFile(basename(path), readBytes(path)) });
  }

  const manual = join(app.isPackaged ? process.resourcesPath : join(__dirname, '..'), 'docs');
  const template: MenuItemConstructorOptions[] = [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        item('New campaign', toPage('new-campaign'), 'CmdOrCtrl+N'),
        item('Open a curve…', openFile, 'CmdOrCtrl+O'),
        SEPARATOR,
        item('Show the data folder', () => shell.openPath(services.options.dataFolder)),
        SEPARATOR,
        { role: 'quit', accelerator: 'CmdOrCtrl+Q' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...SCREENS.map((screen) => item(screen, toPage(screen), `CmdOrCtrl+${SCREEN_KEYS[screen]}`)),
        SEPARATOR,
        ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen', 'reload'] as const).map((role) => ({ role })),
      ],
    },
    {
      label: '&Run',
      submenu: [
        item('Pause', toRun('pause'), 'F6'),
        item('Continue', () => services.runs.live?.state === 'paused' && services.runs.control('continue'), 'F7'),
        item('Stop, with RF off', toRun('stop'), 'F8'),
      ],
    },
    {
      label: '&Help',
      submenu: [
        item('Show the manual', () => shell.openPath(manual), 'F1'),
        item('Save a support bundle…', toPage('support-bundle')),
        item('About Stirbench', toPage('about')),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
