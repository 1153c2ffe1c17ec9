import { dialog, Notification, type BrowserWindow } from 'electron';
import { endingNotice } from '../shared/api/live';
import type { Services } from './workstation/services';

/** While a run goes on, closing the window asks first. Its end, or a prompt, is announced. */
export function setupRunGuard(window: BrowserWindow, services: Services): void {
  let isRunning = false;
  let prompt: string | null = null;

  services.listen((event) => {
    if (event.type !== 'run' || window.isDestroyed()) return;
    const { run } = event;
    if (run.prompt && !prompt && !window.isFocused()) notify('The run is waiting for you', run.prompt);
    prompt = run.prompt;
    isRunning = !run.outcome;
    if (run.outcome) notify('Stirbench', endingNotice(run));
  });

  window.on('close', (event) => {
    if (!isRunning) return;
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
