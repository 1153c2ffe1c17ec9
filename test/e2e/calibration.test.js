import { expect, onTestFinished, test } from 'vitest';
import { has } from '../support/needs.js';
import { sweepFolder } from '../support/sweeps.js';
import { field, fill, openBrowser, press } from '../support/window.js';

test.skipIf(!has.chromium)('a chamber is calibrated from a folder, then measured and saved', async () => {
  const { page, errors, close } = await openBrowser();
  onTestFinished(close);
  await page.getByRole('navigation').getByText('Bench', { exact: true }).click();
  await page.getByText('Calibration', { exact: true }).first().click();
  await page.getByText('Measure or read files').click();
  await field(page, 'Choose a folder…').setInputFiles(sweepFolder({ positions: 120, points: 101, stepMhz: 1 }));
  await page.getByText('120 of 120').waitFor();
  await press(page, 'Discard');
  await fill(page, { Positions: '12' });
  await press(page, 'Measure the chamber');
  await page.getByText('Too few positions').waitFor();
  await press(page, 'Save calibration');
  await page.getByText(/^transfer −/).waitFor();
  expect(errors).toEqual([]);
});
