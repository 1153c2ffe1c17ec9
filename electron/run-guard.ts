import { dialog, Notification, powerSaveBlocker, type BrowserWindow } from 'electron';
import { endingNotice } from '../shared/live';
import type { Services } from './workstation/services';

/** While a run goes on, the PC stays awake and closing the window asks first. Its end, or a prompt, is announced. */
export function setupRunGuard(window: BrowserWindow, services: Services): void {
  let blocker: number | null = null;
  let prompt: string | null = null;

  services.listen((event) => {
    if (event.type !== 'run' || window.isDestroyed()) return;
    const { run } = event;
    if (run.prompt && !prompt && !window.isFocused()) notify('The run is waiting for you', run.prompt);
    prompt = run.prompt;
    if (!run.outcome) return void (blocker ??= powerSaveBlocker.start('prevent-app-suspension'));
    if (blocker !== null) powerSaveBlocker.stop(blocker);
    blocker = null;
    notify('Stirbench', endingNotice(run));
  });

  window.on('close', (event) => {
    if (blocker === null) return;
    event.preventDefault();
    // Not the blocking dialog, which would hold up the run while it is open.
    const question = {
      type: 'question' as const,
      message: 'A run is in progress. Stop it and quit?',
      detail: 'Everything measured so far is stored, and the campaign can be resumed.',
      buttons: ['Keep running', 'Stop and quit'],
      cancelId: 0,
    };
    void dialog.showMessageBox(window, question).then(({ response }) => response === 1 && window.destroy());
  });
}

function notify(title: string, body: string): void {
  if (Notification.isSupported()) new Notification({ title, body }).show();
}
