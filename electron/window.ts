import { app, BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import type ElectronStore from 'electron-store';
import { join } from 'node:path';
import { preferencesSchema } from '../shared/api/api';
import { z } from '../shared/base/validate';

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  isMaximised: z.boolean(),
});

/** The monitor that it was on may be gone. */
function isInSight(bounds: Rectangle): boolean {
  const { x, y, width, height } = screen.getDisplayMatching(bounds).workArea;
  return (
    bounds.x + bounds.width > x + 100 && bounds.x < x + width - 100 && bounds.y >= y - 20 && bounds.y < y + height - 100
  );
}

/** Menus and dialogs follow the page's theme. */
export function setupTheme(preferences: ElectronStore): void {
  const apply = () => (nativeTheme.themeSource = preferencesSchema.parse(preferences.store).theme);
  apply();
  preferences.onDidChange('theme', apply);
}

export function createWindow(preferences: ElectronStore): BrowserWindow {
  const place = placeSchema.safeParse(preferences.get('window')).data;
  const window = new BrowserWindow({
    ...(place && isInSight(place.bounds) ? place.bounds : { width: 1366, height: 768 }),
    minWidth: 1024,
    minHeight: 640,
    icon: join(__dirname, 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11161c' : '#eef1f4',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (place?.isMaximised) window.maximize();
  window.on('close', () => {
    try {
      preferences.set('window', { bounds: window.getNormalBounds(), isMaximised: window.isMaximized() });
    } catch {
      // A full disk must not keep the window from closing.
    }
  });
  // The run belongs to the main process, so a page that crashes is simply loaded again.
  window.webContents.on('render-process-gone', (_event, { reason }) => reason === 'clean-exit' || window.reload());
  void window.loadFile(join(__dirname, 'renderer', 'index.html'));
  return window;
}

/** A second start brings this window to the front. */
export function setupSecondStart(window: BrowserWindow): void {
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}
