import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cli } from '../../support/cli.js';
import { rayleighCsv } from '../../support/curves.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';
import { has } from '../../support/needs.js';
import { misplacedWords, pagesOf, poppler } from '../../support/pdf.js';

const data = temporaryFolder();
const LOGO = PNG.sync.write(Object.assign(new PNG(), { width: 30, height: 10, data: Buffer.alloc(1200, 120) }));

async function report(args) {
  const path = join(temporaryFolder(), 'report.pdf');
  return { path, ...(await cli([...args, '--out', path], data)) };
}

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!has.poppler)('the PDF', () => {
  test('holds the figures of the JSON, as text and vectors in embedded fonts', async () => {
    const id = madeCampaign(data, {
      device: { name: 'Ångström Δοκιμή Модем' },
      operator: 'Night shift',
      methods: ['conducted', 'sweep', 'stepped'],
      stepped: { positions: 30 },
      bands: [3, 7],
      limits: [{ maxTisDbm: -90 }],
    });
    const { path, code } = await report(['report', id, '--curves']);
    const { results } = (await cli(['show', id, '--json'], data)).json;
    const { pairs } = (await cli(['compare', id, '--by', 'band', '--json'], data)).json;
    const pages = pagesOf(path);
    expect([code, pairs.length]).toEqual([0, 3]);
    expect(pages[0]).toMatch(/(?=[^]*Ångström Δοκιμή Модем)(?=[^]*Night shift)[^]*2026-0[^]*Verdict: FAIL/);
    for (const { tisDbm, levelsDbm, uncertaintyDb, diversityGain } of results) {
      expect(pages[0]).toContain(`${(tisDbm ?? levelsDbm[50]).toFixed(2)} dBm ± ${uncertaintyDb.toFixed(2)} dB`);
      for (const levelDbm of Object.values(levelsDbm)) expect(pages.join()).toContain(`${levelDbm.toFixed(2)} dBm`);
      if (diversityGain) expect(pages.join()).toContain(`${diversityGain.totalDb.toFixed(2)} dBR`);
    }
    for (const { differences } of pairs) expect(pages.join()).toContain(`+${differences[0].deltaDb.toFixed(2)} dB`);
    pages.forEach((page, index) =>
      expect(page).toMatch(new RegExp(`SIMULATED[^]*Page ${index + 1} of ${pages.length}`)),
    );
    const rowsOf = (...call) =>
      poppler(...call, path)
        .trim()
        .split('\n')
        .slice(2);
    expect(rowsOf('pdffonts').map((row) => /DejaVu.* yes +yes +yes/.test(row))).toEqual([true, true]);
    expect(rowsOf('pdfimages', '-list')).toEqual([]);
    expect(misplacedWords(path)).toEqual([]);
  });

  test('of 100 results with long names, on Letter with a logo, has nothing clipped and repeats its headers', async () => {
    const long = (word) => word.repeat(200).slice(0, 200);
    const device = { name: long('Prototype '), serial: long('W'), firmware: long('1.2-'), notes: long('note ') };
    const changes = { device, operator: long('Ж'), bands: [3, 7], repeats: 50, limits: [{ maxTisDbm: -80 }] };
    const flags = ['--paper', 'letter', '--lab', long('Laboratory '), '--logo', temporaryFile('logo.png', LOGO)];
    const { path } = await report(['report', madeCampaign(data, changes), ...flags]);
    expect(misplacedWords(path)).toEqual([]);
    expect(pagesOf(path)[1]).toMatch(/Laboratory[^]*Step Band EARFCN/);
    expect(poppler('pdfinfo', path)).toContain('612 x 792');
    expect(poppler('pdfimages', '-list', path)).toMatch(/image +30 +10/);
  });

  test('sets the judged figure beside its limit, and describes only the model that was used', async () => {
    const plan = { methods: ['conducted', 'fast'], tisBler: 0.05, limits: [{ maxTisDbm: -80.15 }] };
    const id = madeCampaign(data, plan);
    const result = (await cli(['show', id, '--json'], data)).json.results.find(({ method }) => method === 'fast');
    const { path } = await report(['report', id, '--curves']);
    const text = pagesOf(path).join();
    const withSpread = (value, unit, halfWidthDb) => `${value.toFixed(2)} ${unit} ± ${halfWidthDb.toFixed(2)} dB`;
    expect(text).toContain(
      `${withSpread(result.tisAtBlerDbm, 'dBm', result.tisAtBlerUncertaintyDb)} -80.15 dBm +${(-80.15 - result.tisAtBlerDbm).toFixed(2)} dB pass`,
    );
    expect(text).toContain('Verdict at 5 % BLER pass');
    expect(text).toContain(
      `Selectivity loss ${withSpread(result.selectivityLossDb, 'dB', result.selectivityLossUncertaintyDb)}`,
    );
    expect(text).toMatch(/Real receiver: a block[^]*Antenna efficiency, corrected/);
    expect(text).toContain('Edge, by cable');
    expect(misplacedWords(path)).toEqual([]);
    const paper = pagesOf((await report(['report', madeCampaign(data, { ...plan, nfd: 2 })])).path).join();
    expect(paper).toContain("Paper's ideal receiver: it combines");
    expect(paper).not.toContain('Real receiver');
  });

  test('says that a campaign was interrupted, and which characters it cannot draw', async () => {
    vi.stubEnv('STIRBENCH_FONT_FOLDERS', temporaryFolder());
    const id = madeCampaign(data, { device: { name: 'Router 路' }, bands: [3, 7] }, { done: 1 });
    const { path, json } = await report(['report', id, '--json']);
    expect(pagesOf(path)[0]).toMatch(/Campaign interrupted. 1 of 2 steps[^]*not measured/);
    expect(json.warnings).toEqual([expect.stringContaining('U+8DEF')]);
  });

  test('can be of a file, which is not marked simulated, or of a comparison', async () => {
    const curve = ['analyze', temporaryFile('lab.csv', rayleighCsv(-90)), '--tx', 1, '--rx', 1, '--nfd', 1];
    const text = pagesOf((await report(curve)).path).join();
    expect(text).toMatch(/lab.csv[^]*TIS -90.00 dBm/);
    expect(text).toContain('800 independent stirrer positions');
    expect(text).not.toContain('SIMULATED');
    const ids = ['1.0', '1.1'].map((firmware) => madeCampaign(data, { device: { name: 'A', firmware } }));
    const { path } = await report(['compare', ...ids, '--by', 'firmware']);
    expect(pagesOf(path)[0]).toMatch(/SIMULATED[^]*Firmware 1.1 less Firmware 1.0/);
    expect(misplacedWords(path)).toEqual([]);
  });
});

test('a report or export that fails leaves the older file whole', async () => {
  const id = madeCampaign(data, {});
  const older = temporaryFile('older.pdf', 'older');
  const broken = temporaryFile('logo.png', LOGO.subarray(0, 50));
  expect(await cli(['report', id, '--out', older, '--logo', broken], data)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('logo cannot be read'),
  });
  expect(readFileSync(older, 'utf8')).toBe('older');
  const blocked = join(temporaryFolder(), 'out.csv');
  mkdirSync(blocked);
  writeFileSync(join(blocked, 'inside'), 'kept');
  expect((await cli(['export', id, '--out', blocked], data)).code).toBe(3);
  expect(readFileSync(join(blocked, 'inside'), 'utf8')).toBe('kept');
});
