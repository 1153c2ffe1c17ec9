import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { rayleighCsv } from '../support/curves.js';
import { temporaryFile } from '../support/folders.js';
import { has } from '../support/needs.js';
import { releasedFile, shownCampaign } from '../support/released.js';
import { field, fill, headlineDbm, openBrowser, press } from '../support/window.js';

const caseFile = (name) => fileURLToPath(new URL(`../fixtures/cases/${name}.csv`, import.meta.url));

describe.skipIf(!has.chromium)('the Files screen', () => {
  let opened, page;
  beforeAll(async () => {
    ({ page } = opened = await openBrowser());
    await press(page, 'Files');
  });
  afterAll(async () => {
    await opened.close();
    expect(opened.errors).toEqual([]);
  });

  const open = (path) => field(page, 'Open a file…').setInputFiles(path);
  const soon = (get) => expect.poll(get, { timeout: 30_000 });
  const expectTis = (dbm) => soon(() => headlineDbm(page)).toBeCloseTo(dbm, 1);
  const account = () => page.getByRole('region', { name: 'What was read' }).innerText();

  it('asks its questions, says what was read, and lets the user overrule that', async () => {
    await open(caseFile('curves-merged'));
    await fill(page, { 'Tx antennas': '2', 'Rx antennas': '2' });
    expect(await page.getByRole('status').filter({ hasText: '2 curves' }).innerText()).not.toContain('--');
    await press(page, 'Band 7');
    await expectTis(-86);
    expect(await account()).toMatch(/Curve: Band 7[^]*Rows used: 21[^]*Column 1 "Power \(dBm\)": Received power/);

    await fill(page, { '1. Power (dBm)': 'Tester level, dBm', 'Path loss, dB': '300' });
    await page.getByText('Path loss is from 0 to 200 dB').waitFor();
    expect(await page.getByTestId('headline').count()).toBe(0);
    await fill(page, { 'Path loss, dB': '3' });
    await expectTis(-89);
    expect(await account()).toContain('3.00 dB');
    await fill(page, { '1. Power (dBm)': 'Automatic', 'Path loss, dB': '' });
    await expectTis(-86);

    await press(page, 'Use as reference');
    await open(caseFile('maximum-never-reached'));
    await fill(page, { 'Maximum, Mbit/s': '36.696' });
    await press(page, "Go by the curve's own plateau");
    await expectTis(-90);
    expect(await field(page, 'Maximum, Mbit/s').inputValue()).toBe('');
    await press(page, 'Reference');
    expect(await account()).toMatch(/curves-merged\.csv[^]*Curve: Band 7/);
    await page.getByRole('button', { name: /^Reference: / }).click();
  });

  it("opens each step of Stirbench's own export with its set-up", async () => {
    const [sweep, , stepped] = shownCampaign('Every method').results;
    await open(releasedFile('export.xlsx'));
    await page.getByRole('button', { name: /^Step 3.*Stepped$/ }).click();
    await expectTis(stepped.tisDbm);
    await field(page, 'Curve').and(page.locator('select')).selectOption({ index: 1 });
    await expectTis(sweep.tisDbm);
    const values = ['Tx antennas', 'Bandwidth, MHz', 'N_fd'].map((label) => field(page, label).inputValue());
    expect(await Promise.all(values)).toEqual(['2', '20', '2']);
  });

  it('shows a bar while a read is slow, and cancels it', async () => {
    await page.route('**/api/readFile', () => {}, { times: 1 });
    await open(temporaryFile('slow.csv', rayleighCsv(-70)));
    await page.getByRole('progressbar', { name: 'Reading the file' }).waitFor();
    await Promise.all([page.waitForRequest('**/api/cancelReadFile'), press(page, 'Cancel')]);
    await press(page, 'Read again');
    await soon(account).toContain('Rows used: 48');
  });
});
