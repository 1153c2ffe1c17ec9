import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';

/** Windows' default time for a double click. */
export const SETTLE_MS = 500;
/** A scanner's keys are some 10 ms apart, and nobody types, tabs and presses Enter this fast. */
const SCAN_GAP_MS = 200;
/** Text means nothing to a button, so text that is typed at one is a scan however slowly it comes. */
const STRAY_TEXT_MS = 2000;

function swallow(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

const hasCommandKey = ({ ctrlKey, metaKey }: KeyboardEvent) => ctrlKey || metaKey;
const pressesButtons = (event: KeyboardEvent) => !hasCommandKey(event) && ['Enter', ' '].includes(event.key);

export const isText = (event: KeyboardEvent): boolean =>
  event.key?.length === 1 && event.key !== ' ' && !hasCommandKey(event);

/** Keys that no scanner sends as part of a code or after it. One that is held down counts once. */
export const isConfirmKey = (event: KeyboardEvent): boolean =>
  !event.repeat && (event.key === 'F9' || (event.key === 'Enter' && hasCommandKey(event)));

/** For a button that Enter and Space must never press. */
export const deafToScanners: Attachment<HTMLElement> = (element) => {
  const ignore = (event: KeyboardEvent) => void (pressesButtons(event) && event.preventDefault());
  const removers = [on(element, 'keydown', ignore), on(element, 'keyup', ignore)];
  return () => removers.forEach((remove) => remove());
};

/** Keeps the Enter or a space of a scanned code from pressing whichever button has the focus. */
export function scanGuard(): (event: KeyboardEvent) => void {
  let text: { atMs: number; target: EventTarget | null } = { atMs: -Infinity, target: null };
  return (event) => {
    const { target, timeStamp: atMs } = event;
    if (isText(event)) text = { atMs, target };
    const windowMs = target === text.target ? STRAY_TEXT_MS : SCAN_GAP_MS;
    if (pressesButtons(event) && target instanceof HTMLButtonElement && atMs - text.atMs < windowMs) swallow(event);
  };
}

/** Drops the second click of a pair where it lands on a button that has since appeared, or on one with `data-once`. */
export function doubleClickGuard(): (event: MouseEvent) => void {
  let first: { event: MouseEvent; button: Element | null; text?: string | null } | undefined;
  return (event) => {
    // A key's click has no place on the screen.
    if (event.detail === 0) return;
    const button = (event.target as Element).closest('button');
    if (button && first) {
      const { timeStamp, clientX, clientY } = first.event;
      const isNear = Math.hypot(event.clientX - clientX, event.clientY - clientY) < 4;
      const isSecond = event.detail > 1 || (isNear && event.timeStamp - timeStamp < SETTLE_MS);
      const mayRepeat = button === first.button && button.textContent === first.text && !('once' in button.dataset);
      if (isSecond && !mayRepeat) return swallow(event);
    }
    first = { event, button, text: button?.textContent };
  };
}
