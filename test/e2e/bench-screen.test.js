import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { caseBytes } from '../support/analyser-files.js';
import { has } from '../support/needs.js';
import { runningBench } from '../support/running-bench.js';
import { field, fill, openBrowser, press } from '../support/window.js';

test.skipIf(!has.chromium)('a new bench survives a visit elsewhere, and its self-check asks for cables', async () => {
  const { bench, chamber } = await runningBench();
  const { page, errors, close } = await openBrowser();
  onTestFinished(close);
  const go = (name) => page.getByRole('navigation').getByText(name, { exact: true }).click();
  const shoot = (name) =>
    process.env.STIRBENCH_SCREENSHOTS && page.screenshot({ path: join(process.env.STIRBENCH_SCREENSHOTS, name) });
  await go('Bench');
  const utf16 = Buffer.from(`\ufeff${JSON.stringify({ ...bench, name: 'Kammer Süd' })}`, 'utf16le');
  await field(page, 'Import…').setInputFiles({ name: 'bench.json', mimeType: 'application/json', buffer: utf16 });
  await page.getByRole('option', { name: 'Kammer Süd' }).waitFor({ state: 'attached' });
  await press(page, 'New bench');
  await fill(page, { 'VISA resource': bench.baseStation.resource });
  await go('Measure');
  await go('Bench');
  expect(await field(page, 'VISA resource').inputValue()).toBe(bench.baseStation.resource);

  const perLength = { name: 'cable.csv', mimeType: 'text/csv', buffer: caseBytes('cable-loss-per-length.csv') };
  await field(page, 'Cable loss from a file…').setInputFiles(perLength);
  const dialog = page.getByRole('dialog');
  await dialog.getByText('How long is the cable?').waitFor();
  expect(await dialog.getByRole('button', { name: 'Use this loss' }).isDisabled()).toBe(true);
  await shoot('cable-question.png');
  await fill(page, { 'Cable length, m': '5' });
  await dialog.getByRole('row', { name: /2700 MHz 2.60\sdB/ }).waitFor();
  await shoot('cable-read.png');
  await field(page, 'Loss unit').selectOption('dB/100 ft');
  await dialog.getByRole('row', { name: /2700 MHz 8.53\sdB/ }).waitFor();
  await press(page, 'Use this loss');
  expect(await field(page, 'Conducted cable loss, dB').getAttribute('placeholder')).toBe('from cable.csv');
  await fill(page, { 'Conducted cable loss, dB': '1' });
  await fill(page, { 'Conducted cable loss, dB': '' });

  await press(page, 'Add a stirrer');
  await page.getByRole('region', { name: 'Tester' }).getByRole('button', { name: 'Test' }).click();
  await page.getByText('Connected: Stirbench Virtual').waitFor();
  await shoot('tester-card.png');
  await press(page, 'Remove');
  await press(page, 'Save the bench');

  await press(page, 'Self-check');
  await press(page, 'Run the self-check');
  await page.getByText("RF is off. Connect the tester's first port").waitFor();
  await go('Measure');
  await go('Bench');
  chamber.isCabled = true;
  await press(page, 'Done');
  await page.getByText('RF is off. Put a 10 dB attenuator').waitFor();
  await shoot('self-check-request.png');
  chamber.padDb = 10;
  await press(page, 'Done');
  await page.getByText("RF is off. Connect the tester's two ports").waitFor();
  await press(page, 'Skip');
  const list = (name) => page.getByRole('region', { name, exact: true }).innerText();
  expect(await list('Passed')).toContain('A 10 dB level step');
  expect(await list('Not checked')).toContain('One port against two');
  expect(await list('What to set')).toContain('Take the attenuator out');
  await shoot('self-check-summary.png');
  expect(errors).toEqual([]);
});
