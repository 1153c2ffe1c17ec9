import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SCREENS } from '../../shared/api/screens';
import { planWith } from '../support/cli.js';
import { temporaryFolder } from '../support/folders.js';
import {
  cutPower,
  isRfOn,
  isSafe,
  isStirring,
  logIn,
  longPlan,
  rescuesIn,
  startMeasuring,
  until,
} from '../support/kills.js';
import { has } from '../support/needs.js';
import { runningBench } from '../support/running-bench.js';
import { callFrom, startOn } from '../support/window-calls.js';
import { fill, openElectron, press, runState } from '../support/window.js';

const lampShows = (page, text) => page.getByTestId('rf-lamp').filter({ hasText: text }).waitFor();

async function picture(page, name) {
  if (process.env.STIRBENCH_SCREENSHOTS)
    await page.screenshot({ path: join(process.env.STIRBENCH_SCREENSHOTS, `${name}.png`) });
}

async function open(data) {
  const opened = await openElectron({ data });
  const child = opened.app.process();
  onTestFinished(() => (child.exitCode ?? child.signalCode) === null && opened.close());
  return { ...opened, child };
}

async function afterPowerCut() {
  const [data, running] = [temporaryFolder(), await runningBench({ loading: 'empty', speed: 4 })];
  const { child, ended } = await startMeasuring(['run', longPlan(), '--bench', running.path], data);
  const opened = await open(data);
  // Another Stirbench that is measuring lights the lamp, and is no cause for a warning.
  await lampShows(opened.page, 'RF on');
  expect(await opened.page.getByTestId('safety-alert').count()).toBe(0);
  cutPower(child, data);
  await ended;
  await lampShows(opened.page, 'RF unknown');
  return { ...opened, running };
}

test.skipIf(!has.electron)('after a power cut every screen warns in red, until off is read back', async () => {
  const { page, errors, running } = await afterPowerCut();
  await page.reload();
  for (const screen of SCREENS) {
    await page.getByRole('navigation').getByRole('button', { name: screen }).click();
    await lampShows(page, 'RF unknown');
    const warning = page.getByRole('alert').getByText(/^RF may still be on.*The stirrers may still be moving/);
    const [red, green, blue] = (await warning.evaluate((node) => getComputedStyle(node).color)).match(/\d+/g);
    expect(Number(red)).toBeGreaterThan(3 * Math.max(green, blue));
    await picture(page, `rf-unknown-${screen}`);
  }
  expect(await isRfOn(running)).toBe(true);
  await press(page, 'Switch off now');
  await lampShows(page, 'RF off');
  await page.getByTestId('safety-alert').waitFor({ state: 'detached' });
  expect([await isSafe(running), errors]).toEqual([true, []]);
});

test.skipIf(!has.electron)("with the bench out of reach, only the operator's statement ends the warning", async () => {
  const { page, data, running } = await afterPowerCut();
  await running.close();
  await fill(page, { Theme: 'Dark' });
  await press(page, 'Switch off now');
  await page.getByRole('alert').getByText('cannot be reached').waitFor();
  await lampShows(page, 'RF unknown');
  await picture(page, 'rf-unreachable');
  await press(page, 'I switched it off by hand…');
  await picture(page, 'rf-by-hand');
  await press(page, 'Yes, I have seen that');
  await lampShows(page, 'RF off');
  expect(logIn(data)).toContain('The operator stated that RF is off');
});

// Electron 25 has no `query-session-end`, and no test can shut the computer down, so the events are emitted.
test.skipIf(!has.electron).each(['query-session-end', 'session-end', 'shutdown'])(
  'on %s the run stops with the bench safe, without the guardian',
  async (name) => {
    const [{ app, page, child, data }, running] = [await open(), await runningBench({ loading: 'empty', speed: 4 })];
    await lampShows(page, 'RF off');
    await startOn(page, running.bench, planWith({ repeats: 40, loadings: ['empty'] }));
    await until(() => isStirring(running));
    await lampShows(page, 'RF on');
    await picture(page, 'rf-on');
    const exited = once(child, 'exit');
    const wasHeldUp = await app.evaluate(({ BrowserWindow, powerMonitor }, name) => {
      let isPrevented = false;
      const source = name === 'shutdown' ? powerMonitor : BrowserWindow.getAllWindows()[0];
      source.emit(name, { preventDefault: () => (isPrevented = true) });
      return isPrevented;
    }, name);
    expect([wasHeldUp, await exited]).toEqual([name !== 'session-end', [0, null]]);
    expect([await isSafe(running), rescuesIn(data)]).toEqual([true, 0]);
  },
);

test.skipIf(!has.electron)('a tool keeps the PC awake, and sleep stops a tool and pauses a run', async () => {
  const [{ app, page }, running] = [await open(), await runningBench({ speed: 0.1 })];
  const power = (name) => app.evaluate(({ powerMonitor }, name) => powerMonitor.emit(name), name);
  // IDs count up from 0.
  const isKeptAwake = () =>
    app.evaluate(({ powerSaveBlocker }) => [0, 1, 2].some((id) => powerSaveBlocker.isStarted(id)));
  expect(await isKeptAwake()).toBe(false);
  const targetDeg = Math.round(running.chamber.axes[0].positionDeg() + 170) % 360;
  const jog = callFrom(page, 'jogStirrer', { bench: running.bench, index: 0, targetDeg });
  await until(() => isStirring(running));
  expect(await isKeptAwake()).toBe(true);
  await power('suspend');
  expect([(await jog).ok, isStirring(running), await isKeptAwake()]).toEqual([false, false, false]);

  await press(page, 'Start');
  await runState(page, 'Measuring');
  expect(await isKeptAwake()).toBe(true);
  await power('suspend');
  await runState(page, 'Paused');
  await power('resume');
  await press(page, 'Continue');
  await runState(page, 'Measuring');
  await callFrom(page, 'controlRun', { action: 'stop' });
  await runState(page, 'Stopped');
});
