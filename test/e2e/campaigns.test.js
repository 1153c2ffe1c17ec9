import { expect, onTestFinished, test } from 'vitest';
import { has } from '../support/needs.js';
import { field, fill, openElectron, press, runState } from '../support/window.js';

test.skipIf(!has.electron)(
  'a campaign is planned, guarded, skipped through, measured again, deleted and restored',
  async () => {
    const { page, app, errors, close } = await openElectron();
    onTestFinished(close);
    await app.evaluate(({ dialog, Notification }) => {
      globalThis.said = [];
      dialog.showMessageBox = async (_window, { message }) => (globalThis.said.push(message), { response: 0 });
      Notification.isSupported = () => true;
      Notification.prototype.show = function () {
        globalThis.said.push(this.body);
      };
    });
    const isKeptAwake = () =>
      app.evaluate(({ powerSaveBlocker }) => [0, 1, 2].some((id) => powerSaveBlocker.isStarted(id)));

    await press(page, 'Campaigns');
    await press(page, 'New campaign');
    await fill(page, { Model: 'Dongle B', Bands: '7', Bench: 'Virtual bench, flat out', 'Plan name': 'Two loadings' });
    for (const box of ['10', '1×1', 'empty', 'heavy']) await field(page, box).click();
    await press(page, 'Add a limit');
    // The device is 0.6 dB inside the limit that is offered, which is marginal by chance.
    await fill(page, { 'TIS at most, dBm': '-82' });
    await press(page, 'Save');
    await page.getByText(/3 steps, about .* 2 changes by hand/).waitFor();
    await page.reload();
    await fill(page, { Serial: 'A02' });
    await press(page, 'Two loadings');
    expect(await field(page, 'Serial').inputValue()).toBe('A02');
    await press(page, 'Start the campaign');

    await page.getByRole('dialog').getByText('to "empty"').waitFor();
    expect(await isKeptAwake()).toBe(true);
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await page.reload();
    await page.getByRole('dialog').waitFor();
    await page.keyboard.type('A03\n');
    await page.getByRole('dialog').getByText('to "empty"').waitFor();
    await page.getByRole('button', { name: 'Skip this step' }).dblclick();
    await page.getByRole('dialog').getByText('to "heavy"').waitFor();
    await press(page, 'Done, continue');
    await runState(page, 'Ended with 1 of 3 steps not measured');
    await page.getByRole('heading', { name: /^Dongle B · A02 · Band 7/ }).waitFor();
    expect(await isKeptAwake()).toBe(false);
    expect(await app.evaluate(() => globalThis.said)).toEqual(
      expect.arrayContaining([
        'A run is in progress. Stop it and quit?',
        expect.stringMatching(
          /^Dongle B: complete, verdict incomplete at 5 % BLER, worst margin \+\d\.\d\d dB \(simulated\)\.$/,
        ),
      ]),
    );

    await press(page, 'All results');
    await press(page, 'Measure step 2 again');
    await page.getByText(/Campaign\s+pass\s+at 5 % BLER/).waitFor();
    expect(await page.locator('header').innerText()).toMatch(/pass\s+at 5 % BLER, margin \+\d/i);
    await press(page, 'Next device');
    await page.keyboard.type('A02\n');
    await page.getByText('Serial A02 is already used').waitFor();
    await fill(page, { Serial: '' });
    await press(page, 'Measure');
    await press(page, 'All results');
    await page.getByText('Earlier results').waitFor();
    await press(page, 'Open step 2');
    await press(page, 'Counts and set-up');
    await page.getByText('Stirbench Virtual,MT8820C').waitFor();
    await expect.poll(() => page.getByRole('row').count()).toBeGreaterThan(24);
    await press(page, '‹ Campaign');
    await press(page, '‹ History');
    await page.getByRole('row', { name: /Dongle B.*pass at 5 % BLER, worst margin \+\d/i }).waitFor();
    await press(page, 'Dongle B');
    await press(page, 'Delete');
    await page.getByText('No campaigns found').waitFor();
    await press(page, 'Undo');
    await page.getByRole('heading', { name: 'Dongle B' }).waitFor();
    await press(page, 'Measure');
    await page.getByRole('heading', { name: 'Measure', exact: true }).waitFor();
    await fill(page, { Bench: 'Virtual bench' });
    await press(page, 'Campaigns');
    await press(page, 'Copy for the next device');
    expect(await field(page, 'Bench').inputValue()).toBe('Virtual bench, flat out');
    expect(await field(page, 'Serial').inputValue()).toBe('');
    expect(errors).toEqual([]);
  },
);
