import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { has } from '../support/needs.js';
import { field, fill, headlineDbm, openBrowser, press, runState } from '../support/window.js';

test.skipIf(!has.chromium)('TRP and two streams are planned, measured, judged and compared', async () => {
  const { page, errors, close } = await openBrowser();
  onTestFinished(close);
  const folder = process.env.STIRBENCH_SCREENSHOTS;
  const picture = (name) => folder && page.screenshot({ path: join(folder, `${name}.png`) });
  const chart = (name) => page.getByRole('img', { name }).first().waitFor();

  await fill(page, { Bench: 'Virtual bench, flat out', Method: 'TRP + conducted power' });
  expect(await field(page, 'Uplink blocks').count()).toBe(1);
  await fill(page, { Method: 'TRP', 'Target, ± dB': '0.6' });
  await press(page, 'Start');
  await runState(page, 'Complete');
  for (const name of ['Distribution of received power', 'Received power against time', 'TRP and its interval'])
    await chart(name);
  expect(await headlineDbm(page)).toBeGreaterThan(10);
  expect(await page.locator('.screen').innerText()).not.toMatch(/TIS|PoD|N_fd|Receiver model|BLER|Error rate/);
  await picture('trp');

  await press(page, 'Campaigns');
  await press(page, 'New campaign');
  await press(page, 'A whole device: TRP and TIS');
  await fill(page, { Model: 'Dongle C', 'Target, ± dB': '0.6' });
  for (const box of ['low', 'high', '2×2 SM', '1×2']) await field(page, box).click();
  await press(page, 'Add a limit');
  expect(await field(page, 'TIS at most, dBm').count()).toBe(0);
  await fill(page, { '70 % level at most, dBm': '-40', '95 % level at most, dBm': '-40', 'TRP at least, dBm': '40' });
  await picture('limits');
  await press(page, 'Start the campaign');
  await page.getByText(/Campaign\s+fail/).waitFor();

  await press(page, 'All results');
  await page
    .getByRole('row', { name: /TRP.*≥ 40.0 dBm −1\d\.\d\d dB fail/i })
    .first()
    .waitFor();
  await picture('whole-device');
  await press(page, 'Open step 1');
  await chart('Throughput of two streams');
  await picture('two-streams');
  await press(page, '‹ Campaign');
  await press(page, 'Compare bands');
  await page.getByRole('row', { name: /95 % level/ }).waitFor();
  await picture('compare-two-streams');
  await field(page, 'Set-up (2)').selectOption({ index: 1 });
  await page.getByRole('row', { name: /^TRP/ }).waitFor();
  await press(page, 'Overlay');
  await picture('compare-trp');
  expect(errors).toEqual([]);
});
