import { app } from 'electron';
import type { Services } from './workstation/services';

/** The app ends only after RF is off and the stirrers are still. */
export function setupQuit(services: Services): void {
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void services.close().finally(() => app.exit());
  });
}
