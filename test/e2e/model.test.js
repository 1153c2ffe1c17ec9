import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { rayleighCsv } from '../support/curves.js';
import { has } from '../support/needs.js';
import { field, fill, openBrowser, openElectron, press } from '../support/window.js';

describe.for([
  ['the Electron window', openElectron, has.electron],
  ['the served page', openBrowser, has.chromium],
])('the Model screen in %s', ([, open, isThere]) => {
  const it = test.skipIf(!isThere);
  let opened, page;
  const row = (text) => page.getByRole('region', { name: 'Cases' }).getByRole('row').filter({ hasText: text });
  const faultAt = async (label) =>
    page.locator(`[id="${await field(page, label).getAttribute('aria-describedby')}"]`).innerText();
  beforeAll(async () => {
    if (isThere) await press(({ page } = opened = await open()).page, 'Model');
  });
  afterEach(() => expect(opened.errors).toEqual([]));
  afterAll(() => opened?.close());

  it('overlays exact cases as the set-up changes', async () => {
    expect(await row('2×2, N_fd 7').innerText()).toMatch(/−3\.01 dB\s+47\.5 %.*11\.6\d dBR/s);
    await press(page, 'Keep this case');
    await fill(page, { 'Tx antennas': '1', 'Chamber given by': 'Delay spread', 'Delay spread, ns': '30' });
    expect(await row('1×2, N_fd 1').innerText()).toContain('40.6 %');
    expect(await row('2×2, N_fd 7').count()).toBe(1);
  });

  it('adds a simulated case, and keeps it over a reload', async () => {
    await press(page, 'Simulate');
    // Selection between two branches reaches 90 % where 1 - e^-x = √0.1, which is 5.57 dBR.
    expect(await row('1×2 Selection').innerText()).toMatch(/simulated.*5\.5\d dBR ± 0\.0\d dB/is);
    await page.reload();
    await row('1×2 Selection').waitFor();
    expect(await row('Selection').count()).toBe(1);
  });

  it("shows the real receiver's selectivity loss, as modelled", async () => {
    await press(page, 'Real receiver and selectivity loss');
    await fill(page, { 'Rx antennas': '1', 'Delay spread, ns': '210' });
    const figures = () => page.getByRole('region', { name: 'Real receiver' }).innerText();
    await expect
      .poll(figures, { timeout: 20_000 })
      .toMatch(/modelled[^]*1×1, MCS 19, 210 ns[^]*Selectivity loss\s+1\.[89]\d dB ± /i);
    expect(await page.getByRole('region', { name: /^Modelled loss against/ }).count()).toBe(3);
    await fill(page, { MCS: '40' });
    expect(await faultAt('MCS')).toBe('MCS is from 0 to 28');
    await fill(page, { 'Rx antennas': '2' });
    await press(page, "Paper's ideal receiver");
  });

  it('names a fault at its field, until it is corrected', async () => {
    await fill(page, { 'Delay spread, ns': '0' });
    expect(await faultAt('Delay spread, ns')).toBe('Delay spread is from 0.1 to 50000 ns');
    await fill(page, { 'Delay spread, ns': '210', 'Rx correlation': '2' });
    await press(page, 'Simulate');
    expect(await faultAt('Rx correlation')).toContain('between 0 (independent) and 1');
    await fill(page, { 'Rx correlation': '' });
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  it('refuses more streams than antennas', async () => {
    await fill(page, { Receiver: 'Zero forcing' });
    await press(page, 'Simulate');
    expect(await page.getByRole('alert').innerText()).toContain('more streams than antennas');
  });

  it('reads a file while a long simulation runs, which can be cancelled', async () => {
    await fill(page, { 'Tx antennas': '2', N_fd: '100', Draws: '100,000,000' });
    await press(page, 'Simulate');
    await page.getByRole('progressbar').waitFor();
    await press(page, 'Files');
    const file = { name: 'curve.csv', mimeType: 'text/csv', buffer: Buffer.from(rayleighCsv(-90)) };
    await field(page, 'Open a file…').setInputFiles(file);
    await page.getByText('Power (dBm)').first().waitFor({ state: 'attached' });
    await press(page, 'Model');
    await press(page, 'Cancel');
    await page.getByText('Cancelled').waitFor();
    expect(await row('Zero forcing').count()).toBe(0);
  });
});
