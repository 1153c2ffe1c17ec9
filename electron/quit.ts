import { app, BrowserWindow, powerMonitor } from 'electron';
import type { Services } from './workstation/services';
import { onStopSignal } from './workstation/host/stop-signals';

/** The app ends only after RF is off and the stirrers are still. */
export function setupQuit(window: BrowserWindow, services: Services): void {
  let closing: Promise<void> | undefined;
  const close = () => void (closing ??= services.close().finally(() => app.exit()));

  onStopSignal(() => BrowserWindow.getAllWindows().forEach((each) => each.destroy()));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    close();
  });

  // A shutdown or a log-off brings no `will-quit` on Windows. It is held up only while a bench is in use.
  const holdUp = (event?: { preventDefault(): void }) => {
    if (!services.safety.state.isBenchInUse) return;
    event?.preventDefault();
    services.logFile.write('info', 'The computer is shutting down, or the user is logging off.');
    close();
  };
  window.on('query-session-end', holdUp);
  window.on('session-end', close);
  powerMonitor.on('shutdown', holdUp);
}
