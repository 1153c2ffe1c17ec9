import { afterAll, expect, test, vi } from 'vitest';
import { doubleClickGuard, isConfirmKey, scanGuard } from '../../renderer/components/shell/input-guards';

class Button {
  constructor(textContent, dataset = {}) {
    Object.assign(this, { textContent, dataset });
  }
  closest = () => this;
}
vi.stubGlobal('HTMLButtonElement', Button);
afterAll(vi.unstubAllGlobals);

/** Whether the last of these events gets past the guard. */
function passes(guard, ...events) {
  const sent = events.map((event) => ({ ...event, preventDefault: vi.fn(), stopPropagation() {} }));
  sent.forEach(guard);
  return sent.at(-1).preventDefault.mock.calls.length === 0;
}

const [input, stop, zoom] = [{}, new Button('Stop'), new Button('+')];
const [start, skip] = ['Start', 'Skip'].map((text) => new Button(text, { once: '' }));

test.each([
  ['a scan at a button', stop, stop, 10, false],
  ['a slow scan at a button', stop, stop, 1500, false],
  ['a scan that tabs on to a button', input, stop, 20, false],
  ['a person who types, tabs and presses it', input, stop, 600, true],
  ['a scan in a field', input, input, 10, true],
])('the Enter of %s', (_, typedAt, target, timeStamp, isPassed) => {
  const text = { key: '7', target: typedAt, timeStamp: 0 };
  expect(passes(scanGuard(), text, { key: 'Enter', target, timeStamp })).toBe(isPassed);
});

test.each([
  ['on a button that has appeared', start, { target: stop, detail: 2 }, false],
  ['that the browser counts as a first', start, { target: stop }, false],
  ['on a button that acts once', skip, { target: skip, detail: 2 }, false],
  ['on a button that may repeat', zoom, { target: zoom, detail: 2 }, true],
  ['a second later', start, { target: stop, timeStamp: 1000 }, true],
  ['somewhere else', start, { target: stop, clientX: 80 }, true],
  ['by key', start, { target: stop, detail: 0 }, true],
])('a second click %s', (_, target, second, isPassed) => {
  const first = { target, detail: 1, timeStamp: 0, clientX: 0, clientY: 0 };
  expect(passes(doubleClickGuard(), first, { ...first, timeStamp: 150, ...second })).toBe(isPassed);
});

test('only F9 and Ctrl+Enter confirm, and not when held down', () => {
  const keys = [{ key: 'F9' }, { key: 'Enter', ctrlKey: true }, { key: 'Enter' }, { key: 'F9', repeat: true }];
  expect(keys.map((key) => Boolean(isConfirmKey(key)))).toEqual([true, true, false, false]);
});
