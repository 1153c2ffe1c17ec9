import { app, BrowserWindow } from 'electron';
import type { Services } from './workstation/services';
import { onStopSignal } from './workstation/stop-signals';

/** The app ends only after RF is off and the stirrers are still. */
export function setupQuit(services: Services): void {
  onStopSignal(() => BrowserWindow.getAllWindows().forEach((window) => window.destroy()));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void services.close().finally(() => app.exit());
  });
}
