import { powerMonitor, powerSaveBlocker } from 'electron';
import type { Services } from './workstation/services';

/** The PC stays awake while a run or a tool has a bench. A sleep that the user asks for cannot be refused. */
export function setupPower(services: Services): void {
  let blocker: number | null = null;
  services.listen((event) => {
    if (event.type !== 'safety') return;
    if (event.safety.isBenchInUse) return void (blocker ??= powerSaveBlocker.start('prevent-app-suspension'));
    if (blocker !== null) powerSaveBlocker.stop(blocker);
    blocker = null;
  });
  powerMonitor.on('suspend', () => services.suspend());
  powerMonitor.on('resume', () => services.wake());
}
