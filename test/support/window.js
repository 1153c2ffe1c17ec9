import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { _electron, chromium } from 'playwright-core';
import { sandboxArguments } from '../../build/electron-binary.js';
import { DIST, ROOT } from '../../build/paths.js';
import { temporaryFolder } from './folders.js';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const DOUBLE_CLICK_MS = 550;

/** Page errors and broken content security policy are collected, for the test to find empty. */
function watch(page) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (message) =>
      message.type() === 'error' && !message.text().includes('Failed to load') && errors.push(message.text()),
  );
  page.setDefaultTimeout(30_000);
  return errors;
}

export async function openElectron({ data = temporaryFolder(), executablePath } = {}) {
  const args = [
    ...(executablePath ? [] : [ROOT]),
    ...sandboxArguments(),
    '--disable-background-networking',
    '--data',
    data,
  ];
  const app = await _electron.launch({ args, executablePath });
  const page = await app.firstWindow();
  const close = () => (executablePath ? app.process().kill() && once(app.process(), 'exit') : app.close());
  return { app, page, data, errors: watch(page), close };
}

export async function startServer(data = temporaryFolder()) {
  const child = spawn(process.execPath, [`${DIST}/stirbench.cjs`, 'serve', '--json', '--data', data]);
  const [output] = await once(child.stdout, 'data');
  const exited = once(child, 'exit');
  return { ...JSON.parse(output), data, close: () => child.kill() && exited };
}

export async function openBrowser({ data } = {}) {
  const server = await startServer(data);
  const browser = await chromium.launch({
    executablePath: process.env.STIRBENCH_CHROMIUM,
    args: ['--disable-background-networking'],
  });
  const page = await (await browser.newContext({ viewport: { width: 1366, height: 768 } })).newPage();
  const errors = watch(page);
  await page.goto(server.url);
  return { page, data: server.data, errors, close: () => browser.close().then(server.close) };
}

const lastPresses = new WeakMap();

/** A second click on the same spot comes at a person's pace, or the page would take it for half of a double click. */
export async function press(page, name) {
  const button = page.getByRole('button', { name, exact: true });
  const box = await button.boundingBox();
  const spot = box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const last = lastPresses.get(page);
  if (spot && last?.spot && Math.hypot(spot.x - last.spot.x, spot.y - last.spot.y) < 8)
    await page.waitForTimeout(Math.max(0, last.atMs + DOUBLE_CLICK_MS - Date.now()));
  await button.click();
  lastPresses.set(page, { spot, atMs: Date.now() });
}

/** Answers Electron's next save dialog, and gives the path once the file is written. */
export async function saveFrom({ app, page }, name, act) {
  const path = join(temporaryFolder(), name);
  await app.evaluate((electron, filePath) => {
    // A packaged app hands over no module.
    (electron?.dialog ? electron : process.mainModule.require('electron')).dialog.showSaveDialog = async () => ({
      filePath,
    });
  }, path);
  await act();
  for (let waitedMs = 0; !existsSync(path) && waitedMs < 60_000; waitedMs += 50) await page.waitForTimeout(50);
  return path;
}

export const field = (page, label) => page.getByLabel(label, { exact: true });

/** Fills in a form: text for a text field, or the option's words for a list. */
export async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const control = field(page, label);
    if ((await control.evaluate(({ tagName }) => tagName)) === 'SELECT') await control.selectOption({ label: value });
    else await control.fill(value);
  }
}

export const numberIn = (text) => parseFloat(text.replace('−', '-'));

export const headlineDbm = async (page) => numberIn(await page.getByTestId('headline').innerText());

export const runState = (page, text, timeout = 90_000) =>
  page.getByTestId('run-state').filter({ hasText: text }).waitFor({ timeout });
