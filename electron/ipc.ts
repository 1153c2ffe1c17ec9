import { ipcMain, type BrowserWindow } from 'electron';
import { CALL_CHANNEL, EVENT_CHANNEL } from './ipc-channels';
import type { Services } from './workstation/services';
import type { Workstation } from './workstation/workstation';

/** Carries shared/api.ts between the workstation and our own page, and no other frame. */
export function setupIpc(window: BrowserWindow, workstation: Workstation, services: Services): void {
  const page = window.webContents;
  ipcMain.handle(CALL_CHANNEL, (event, name: unknown, input: unknown) => {
    if (event.senderFrame !== page.mainFrame) throw new Error('Only the Stirbench page may call the workstation.');
    return workstation(name, input);
  });
  services.listen((event) => page.isDestroyed() || page.send(EVENT_CHANNEL, event));
}
