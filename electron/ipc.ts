import { dialog, ipcMain, type BrowserWindow } from 'electron';
import { basename } from 'node:path';
import { fileSchema, replyOf, type Reply, type SentFile } from '../shared/api/api';
import { validate } from '../shared/base/validate';
import { bytesOf } from './workstation/calls/handlers';
import { writeWhole } from './workstation/host/write-whole';
import { CALL_CHANNEL, EVENT_CHANNEL, SAVE_CHANNEL } from './ipc-channels';
import type { Services } from './workstation/services';
import type { Workstation } from './workstation/workstation';

/** Carries shared/api.ts between the workstation and our own page, and no other frame. */
export function setupIpc(window: BrowserWindow, workstation: Workstation, services: Services): void {
  const page = window.webContents;
  const handle = (channel: string, answer: (...inputs: unknown[]) => Promise<Reply>) =>
    ipcMain.handle(channel, (event, ...inputs: unknown[]) => {
      if (event.senderFrame !== page.mainFrame) throw new Error('Only the Stirbench page may call the workstation.');
      return answer(...inputs);
    });
  handle(CALL_CHANNEL, workstation);
  handle(SAVE_CHANNEL, (file) => replyOf(() => saveAs(window, validate(fileSchema, file, 'file'))));
  services.listen((event) => page.isDestroyed() || page.send(EVENT_CHANNEL, event));
}

/** The user picks the place; the page never names one. */
async function saveAs(window: BrowserWindow, file: SentFile): Promise<boolean> {
  const { filePath } = await dialog.showSaveDialog(window, { defaultPath: basename(file.name) });
  if (filePath) await writeWhole(filePath, bytesOf(file));
  return Boolean(filePath);
}
