import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli, planWith } from '../support/cli.js';
import { temporaryFile } from '../support/folders.js';
import { has } from '../support/needs.js';
import { replayFolder } from '../support/replay.js';
import { field, fill, openBrowser, press } from '../support/window.js';

test.skipIf(!has.chromium)("a copy of the virtual bench takes another device, then a lab's files", async () => {
  const { page, data, errors, close } = await openBrowser();
  onTestFinished(close);
  const folder = replayFolder();
  const plan = temporaryFile('plan.json', planWith({ methods: ['fast'], antennas: ['1x1'], targetUncertaintyDb: 1 }));
  async function saveAndRun() {
    await press(page, 'Save the bench');
    await page.getByRole('button', { name: 'Delete' }).waitFor();
    return (await cli(['run', plan, '--bench', 'Mine', '--json'], data)).json;
  }
  await page.getByRole('navigation').getByText('Bench', { exact: true }).click();
  await press(page, 'Copy');
  await fill(page, { 'Bench name': 'Mine', Speed: 'flat out', 'Virtual device': 'ideal, independent sub-channels' });
  expect((await saveAndRun()).bench).toMatchObject({
    virtual: { device: 'ideal', channel: 'iid' },
    calibration: { hasIndependentSubchannels: true },
  });

  await field(page, 'Replay thresholds…').setInputFiles(join(folder, 'cable.csv'));
  await page.getByText('cable.csv: This is one curve against level').waitFor();
  await field(page, 'Replay thresholds…').setInputFiles(join(folder, 'rows.csv'));
  await page.getByText(/rows.csv: 2,?000 thresholds, with a harmonic mean\s+of −90.00/).waitFor();
  await field(page, 'Conducted curve…').setInputFiles(join(folder, 'cable.csv'));
  await page.getByText(/cable.csv: 50\s% at −90.00\sdBm, 95\s% at\s+−89.55/).waitFor();
  await fill(page, { 'Delay spread, ns': '5', 'Only for bandwidth': '20 MHz' });
  const { bench, results } = await saveAndRun();
  expect(bench.calibration).toMatchObject({ delaySpreadNs: 5, independentPositions: 2000 });
  expect(bench.calibration.hasIndependentSubchannels).toBeUndefined();
  expect(bench.virtual.replay.bandwidthMhz).toBe(20);
  expect(Math.abs(results[0].tisDbm + 90)).toBeLessThan(2.5);
  expect(errors).toEqual([]);
});
