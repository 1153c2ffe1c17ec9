import ExcelJS from 'exceljs';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { cli } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';
import { has } from '../../support/needs.js';
import { misplacedWords, pagesOf } from '../../support/pdf.js';

const data = temporaryFolder();
const LOT = 'Box 1';

async function written(name, args) {
  const path = join(temporaryFolder(), name);
  expect(await cli([...args, '--out', path], data)).toMatchObject({ code: 0 });
  return path;
}

const signed = (valueDb) => `${valueDb > 0 ? '+' : ''}${valueDb.toFixed(2)} dB`;

/** The virtual device's TIS is near −85.9 dBm, so it fails the first limit and passes the second. */
const inLot = (serial, maxTisDbm, hour) =>
  madeCampaign(
    data,
    { device: { name: 'Dongle', serial }, lot: LOT, methods: ['fast'], limits: [{ maxTisDbm }] },
    { createdAt: `2026-03-01T${hour}:00:00.000Z` },
  );
const ids = [inLot('=A1', -80, 10), inLot('B2', -90, 11), inLot('B2', -80, 12)];
const tisOf = async (id) => (await cli(['show', id, '--json'], data)).json.results[0].tisDbm;

describe.skipIf(!has.poppler)("the customer's report", () => {
  test('of 8 steps takes 3 pages, opens with what is signed, and gives no advice', async () => {
    const plan = { bands: [3, 7], bandwidthsMhz: [10, 20], antennas: ['1x1', '2x2'], limits: [{ maxTisDbm: -84 }] };
    const id = madeCampaign(data, plan);
    const { results } = (await cli(['show', id, '--json'], data)).json;
    const path = await written('a.pdf', ['report', id, '--customer', 'Acme', '--order', 'PO-7']);
    const pages = pagesOf(path);
    expect(pages.length).toBeLessThanOrEqual(3);
    const marginsDb = results.map(({ tisDbm }) => -84 - tisDbm);
    const worst = `worst margin ${signed(Math.min(...marginsDb))}`;
    for (const text of ['Acme', 'PO-7', '0042', 'Decision rule', 'Approved by', worst, ...marginsDb.map(signed)])
      expect(pages[0]).toContain(text);
    expect(pages[0]).toMatch(/Report number R-20260301-[\dA-F]{8}/);
    expect(pages.join()).toMatch(/Selectivity loss[^]*Uncertainty[^]*Instruments and calibration[^]*Method/);
    expect(pages.join()).not.toMatch(/retest|target met|Look for|Operator's log|Curves/i);
    expect(misplacedWords(path)).toEqual([]);
  });

  test('of a lot marks the retest on page one, and lists both attempts', async () => {
    const path = await written('lot.pdf', ['report', '--lot', LOT]);
    const [pages, tisDbm] = [pagesOf(path), await tisOf(ids[0])];
    expect(pages[0]).toContain(`B2 pass ${signed(-80 - tisDbm)} retest (also gave fail)`);
    expect(pages[0]).toContain(`=A1 pass ${signed(-80 - tisDbm)}`);
    expect(pages[0]).not.toMatch(/=A1.*retest/);
    expect(pages.join()).toContain(`${signed(-90 - tisDbm)} fail`);
    expect(misplacedWords(path)).toEqual([]);
    expect(pages.join()).toMatch(/Retests[^]*Time[^]*TIS at 50 %/);
    const frontOf = async (id) => pagesOf(await written('one.pdf', ['report', id]))[0];
    expect(await frontOf(ids[2])).toContain('had a retest. Other attempts gave: fail');
    expect(await frontOf(ids[1])).toContain('not of the latest attempt');
  });

  test("keeps the first figure of a step measured again, and has the operator's log only when asked", async () => {
    const device = { name: 'Dongle', serial: 'C3' };
    const id = madeCampaign(data, { methods: ['fast'], device, limits: [{ maxTisDbm: -90 }] });
    const { earlierResults, results } = (await cli(['resume', id, '--again', 1, '--yes', '--json'], data)).json;
    const [first, second] = [...earlierResults, ...results].map(({ tisDbm }) => tisDbm.toFixed(2));
    await cli(['correct-serial', id, 'C4', '--reason', 'Misread label'], data);
    const textOf = async (...flags) => pagesOf(await written('a.pdf', ['report', id, ...flags])).join();
    expect(await textOf('--log')).toMatch(/Operator's log[^]*C3[^]*Misread label/);
    const text = await textOf();
    expect(text).toMatch(new RegExp(`had a retest[^]* 1 2026-.*${first}.*fail\\s.* 2 20.*${second}.*fail reported`));
    expect(text).not.toMatch(/Operator's log|TT NRM|MN=/);
  });

  test('of devices in one band lists them all, dates a retest, and claims nothing of their warnings', async () => {
    const path = await written('a.pdf', ['compare', ...ids]);
    const text = pagesOf(path).join();
    expect(text).toMatch(
      new RegExp(`All devices[^]*Dongle =A1 .*${(await tisOf(ids[0])).toFixed(2)} dBm[^]*Dongle B2`),
    );
    expect(text).toMatch(/TIS over time[^]*(2026-0\d-\d\d \d\d:\d\d ){2}[^]*Date/);
    expect(text).not.toContain('None.');
    expect(misplacedWords(path)).toEqual([]);
  });

  test.skipIf(!has.cjkFont)('prints Chinese, Japanese and Korean', async () => {
    const text = pagesOf(await written('a.pdf', ['report', ids[0], '--customer', '路由器 ルーター 라우터'])).join();
    expect(text).toMatch(/路由器 ?ルーター ?라우터/);
    expect(text).not.toContain('cannot draw');
  });
});

test('the results of a lot or a campaign are exported with limit, margin and verdict', async () => {
  const text = readFileSync(await written('lot.csv', ['export', '--lot', LOT]), 'utf8');
  const { data: rows } = Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true });
  expect(rows.map((row) => ['Serial', 'Limit (dBm)', 'Verdict', 'Attempt', 'Stands'].map((key) => row[key]))).toEqual([
    ["'=A1", -80, 'pass', 1, 'yes'],
    ['B2', -90, 'fail', 1, 'no'],
    ['B2', -80, 'pass', 2, 'yes'],
  ]);
  const tisDbm = await tisOf(ids[0]);
  for (const row of rows) expect(row['Margin (dB)']).toBeCloseTo(row['Limit (dBm)'] - tisDbm, 3);
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(await written('a.xlsx', ['export', ids[0], '--results']));
  const [head, ...own] = workbook.worksheets[0].getSheetValues().slice(1);
  expect(own.map((row) => [row[head.indexOf('Serial')], row[head.indexOf('Margin (dB)')]])).toEqual([
    ['=A1', rows[0]['Margin (dB)']],
  ]);
});

test('a report or export of both a campaign and a lot, or of neither, is refused', async () => {
  const out = (name) => ['--out', join(data, name)];
  const calls = [
    ['report', ...out('a.pdf')],
    ['export', ids[0], '--lot', LOT, ...out('a.csv')],
  ];
  for (const args of calls)
    expect(await cli(args, data)).toMatchObject({ code: 2, stderr: expect.stringContaining('either') });
});
