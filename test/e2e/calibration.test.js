import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../build/paths.js';
import { has } from '../support/needs.js';
import { sweepFolder } from '../support/sweeps.js';
import { field, fill, openBrowser, press } from '../support/window.js';

const CASES = join(ROOT, 'test/fixtures/cases');

test.skipIf(!has.chromium)(
  "a chamber is calibrated from folders, with the user's choices, then measured and saved",
  async () => {
    const { page, errors, close } = await openBrowser();
    onTestFinished(close);
    await page.getByRole('navigation').getByText('Bench', { exact: true }).click();
    await page.getByText('Calibration', { exact: true }).first().click();
    await page.getByText('Measure or read files').click();
    await field(page, 'Choose a folder…').setInputFiles(sweepFolder({ positions: 120, points: 101, stepMhz: 1 }));
    await page.getByText('120 of 120').waitFor();
    await press(page, 'Discard');

    await field(page, 'Choose a folder…').setInputFiles(join(CASES, 'multiport-first-pair'));
    await field(page, 'Reference antenna').selectOption('Port 4');
    await press(page, 'Read with these ports');
    await page.getByText(/^−29.46 dB ±/).waitFor();
    await press(page, 'Discard');

    await field(page, 'Choose a folder…').setInputFiles(join(CASES, 'odd-file-in-set'));
    await page.getByText(/^−29.93 dB ±/).waitFor();
    await fill(page, { 'Cable loss, dB': '2' });
    await page.getByText('What was read').click();
    await page.getByLabel('Use cable.s2p').check();
    await press(page, 'Read again');
    await page.getByText(/^−12.65 dB ±/).waitFor();
    expect(await field(page, 'Cable loss, dB').inputValue()).toBe('2');
    await press(page, 'Discard');

    await field(page, 'Choose a folder…').setInputFiles(join(CASES, 'phase-missing'));
    await fill(page, { 'Coherence bandwidth, MHz': '6' });
    await field(page, 'Cable loss from a file…').setInputFiles(join(CASES, 'cable-linear-as-db.csv'));
    await press(page, 'Use this loss');
    await press(page, 'Save calibration');
    await page.getByText('6.0 MHz, typed').waitFor();
    await press(page, 'Plots');
    await page.getByText('What was read').click();
    const cable = page.getByRole('table', { name: 'Cable loss from cable-linear-as-db.csv' });
    expect(await cable.innerText()).toContain('linear magnitude was converted');
    if (process.env.STIRBENCH_SCREENSHOTS)
      await page.screenshot({ path: join(process.env.STIRBENCH_SCREENSHOTS, 'calibration-read.png') });

    await page.getByText('Measure or read files').click();
    await fill(page, { Positions: '12' });
    await press(page, 'Measure the chamber');
    await page.getByText('Too few positions').waitFor();
    await press(page, 'Save calibration');
    await page
      .getByText(/^transfer −/)
      .nth(1)
      .waitFor();
    expect(errors).toEqual([]);
  },
);
