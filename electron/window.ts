import { BrowserWindow, nativeTheme } from 'electron';
import { join } from 'node:path';

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1366,
    height: 768,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11161c' : '#eef1f4',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  // The run belongs to the main process, so a page that crashes is simply loaded again.
  window.webContents.on('render-process-gone', (_event, { reason }) => reason === 'clean-exit' || window.reload());
  void window.loadFile(join(__dirname, 'renderer', 'index.html'));
  return window;
}
