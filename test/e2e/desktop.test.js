import { strFromU8, unzipSync } from 'fflate';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { findElectron, sandboxArguments } from '../../build/electron-binary.js';
import { ROOT } from '../../build/paths.js';
import { rayleighCsv } from '../support/curves.js';
import { temporaryFile } from '../support/folders.js';
import { has } from '../support/needs.js';
import { fill, headlineDbm, openElectron, press, runState, saveFrom } from '../support/window.js';

const choose = ({ app }, id) =>
  app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);

test.skipIf(!has.electron)('the menu opens a curve, stops a run, and saves a support bundle with the log', async () => {
  const opened = await openElectron();
  const { app, page, errors } = opened;
  onTestFinished(opened.close);
  await press(page, 'Start');
  await runState(page, 'Measuring');
  await choose(opened, 'Stop, with RF off');
  await runState(page, 'Stopped');
  await app.evaluate(
    ({ dialog }, path) => (dialog.showOpenDialog = async () => ({ filePaths: [path] })),
    temporaryFile('é.csv', rayleighCsv(-90)),
  );
  await choose(opened, 'Open a curve…');
  await page.getByRole('heading', { name: 'é.csv' }).waitFor();
  expect(await headlineDbm(page)).toBe(-90);
  await choose(opened, 'New campaign');
  await page.getByRole('heading', { name: 'New campaign' }).waitFor();

  await choose(opened, 'About Stirbench');
  await page.getByText(/^Electron \d+/).waitFor();
  const path = await saveFrom(opened, 'support.zip', () => press(page, 'Save a support bundle…'));
  const files = unzipSync(readFileSync(path));
  expect(strFromU8(files['stirbench.log'])).toMatch(/Stirbench .* started[^]*(stopped|Stopped)/);
  expect(strFromU8(files['commands.json'])).toContain('*IDN?');
  expect(JSON.parse(strFromU8(files['campaigns.json']))).toMatchObject([{ status: 'interrupted' }]);
  expect(errors).toEqual([]);
});

test.skipIf(!has.electron)('there is one instance, and it comes back with its place and theme', async () => {
  const first = await openElectron();
  const bounds = { x: 40, y: 50, width: 1200, height: 700 };
  await fill(first.page, { Theme: 'Dark' });
  await first.app.evaluate(({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds), bounds);
  const second = spawn(findElectron(), [ROOT, ...sandboxArguments(), '--data', first.data]);
  expect(await once(second, 'exit')).toEqual([0, null]);
  await first.close();

  const { app, page, close } = await openElectron({ data: first.data });
  onTestFinished(close);
  await page.locator('html[data-theme=dark]').waitFor();
  expect(
    await app.evaluate(({ BrowserWindow, nativeTheme }) => [
      BrowserWindow.getAllWindows()[0].getBounds(),
      nativeTheme.themeSource,
    ]),
  ).toEqual([bounds, 'dark']);
});
