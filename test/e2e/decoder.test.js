import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { decoderFile } from '../support/decoder.js';
import { has } from '../support/needs.js';
import { misplacedWords, pagesOf } from '../support/pdf.js';
import { field, fill, openElectron, press, runState, saveFrom } from '../support/window.js';

test.skipIf(!has.electron || !has.labData || !has.poppler)(
  "a campaign on an independent decoder's data ends in a PDF whose lossless antenna reads 0 dB",
  async () => {
    const window = await openElectron();
    const { page, errors } = window;
    onTestFinished(window.close);
    const shots = process.env.STIRBENCH_SCREENSHOTS;
    await page.getByRole('navigation').getByText('Bench', { exact: true }).click();
    await press(page, 'Copy');
    await fill(page, { 'Bench name': 'Decoder', Speed: 'flat out' });
    await field(page, 'Replay thresholds…').setInputFiles(decoderFile('1x1-mcs19-10mhz-210ns.csv'));
    await field(page, 'Conducted curve…').setInputFiles(decoderFile('1x1-mcs19-10mhz-conducted.csv'));
    await page.getByText(/conducted.csv: 50\s% at/).waitFor();
    await fill(page, { 'Delay spread, ns': '210' });
    await press(page, 'Save the bench');
    await page.getByRole('button', { name: 'Delete' }).waitFor();

    await press(page, 'Campaigns');
    await press(page, 'New campaign');
    await fill(page, { Model: 'Decoder', Bands: '7', Bench: 'Decoder' });
    for (const box of ['20', '2×2', 'Conducted']) await field(page, box).click();
    await press(page, 'Add a limit');
    await fill(page, { 'TIS at most, dBm': '-83' });
    await press(page, 'Start the campaign');
    await page.getByRole('dialog').getByText('by cable').waitFor();
    await press(page, 'Done, continue');
    await runState(page, 'Complete');
    await press(page, 'All results');
    await press(page, 'PDF report…');
    await page.getByRole('dialog').getByLabel(/curve/i).check();
    const path = await saveFrom(window, 'decoder.pdf', () => press(page, 'Save the PDF'));
    if (shots) await page.screenshot({ path: join(shots, 'decoder.png') });
    if (shots) copyFileSync(path, join(shots, 'decoder.pdf'));

    const text = pagesOf(path).join('\n');
    expect(text).toMatch(/Verdict: PASS at 5 % BLER/);
    const [, efficiencyDb, uncertaintyDb] = /Antenna efficiency, corrected (-?[\d.]+) dB ± ([\d.]+) dB/
      .exec(text)
      .map(Number);
    // Each run meets other fades, so one in twenty lies outside its 95 % interval. Without the loss it would read -1.5.
    expect(Math.abs(efficiencyDb)).toBeLessThan(1.5 * uncertaintyDb);
    expect(uncertaintyDb).toBeLessThan(0.6);
    expect(misplacedWords(path)).toEqual([]);
    expect(errors).toEqual([]);
  },
);
