import Papa from 'papaparse';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { parsePlan } from '../../../shared/campaign/plan';
import { stepsOf } from '../../../shared/campaign/steps';
import { TEMPLATES } from '../../../shared/campaign/templates';
import { campaignEntries } from '../../../shared/compare/entries';
import { compare } from '../../../shared/compare/pairs';
import { budgetFigures } from '../../../shared/present/budget-figures';
import { missingResultNotes } from '../../../shared/present/campaign-notes';
import { figuresOf, provenanceFigures } from '../../../shared/present/figures';
import { pairPlots } from '../../../shared/present/plots/compare-plots';
import { limitTables, resultsTable } from '../../../shared/present/result-tables';
import { cli, planWith } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { has } from '../../support/needs.js';
import { misplacedWords, pagesOf } from '../../support/pdf.js';

const data = temporaryFolder();
const PLAN = planWith({
  methods: ['fast', 'trp', 'conducted-power'],
  bands: [3, 7],
  antennas: ['2x2', '2x2-sm'],
  targetUncertaintyDb: 0.6,
  tisBler: 0.05,
  statedEdge: { riseDb: 0.5 },
  limits: [{ minTrpDbm: 40 }, { maxTisDbm: -60 }, { maxLevel70Dbm: -40, maxLevel95Dbm: -120 }],
});

let campaign;
const resultOf = (kind, band = 3) => campaign.results.find((each) => each.kind === kind && each.band === band);
const dbm = (levelDbm) => `${levelDbm.toFixed(2).replace('-', '−')} dBm`;
const rowsOf = ({ head, rows }) => rows.map((row) => Object.fromEntries(head.map((title, at) => [title, row[at]])));

beforeAll(async () => {
  const bench = temporaryFile('bench.json', { virtual: { tester: 'rs-cmw500', imei: '004401130000017' } });
  campaign = (await cli(['run', temporaryFile('plan.json', PLAN), '--bench', bench, '--json'], data)).json;
  expect(campaign.status).toBe('complete');
}, 120_000);

async function written(command, name) {
  const path = join(temporaryFolder(), name);
  expect((await cli([command, campaign.id, '--out', path], data)).code).toBe(0);
  return path;
}

test('each figure stands under its own name, and each limit has its direction', async () => {
  const rows = rowsOf(resultsTable(campaign));
  const [trp, streams] = [resultOf('trp'), resultOf('two-streams')];
  expect(rows[trp.stepIndex]).toMatchObject({
    TIS: '',
    'TRP or conducted power': expect.stringContaining(dbm(trp.trpDbm)),
    Limit: '≥ 40.0 dBm',
    Verdict: 'fail',
    Judged: 'on TRP',
  });
  expect(rows[streams.stepIndex]).toMatchObject({
    TIS: '',
    '70 % level': expect.stringContaining(`${dbm(streams.levelsDbm[70])} ±`),
    '95 % level': expect.stringContaining(`${dbm(streams.levelsDbm[95])} ±`),
    Judged: 'on 95 % level',
  });
  expect(rows[resultOf('throughput').stepIndex]).toMatchObject({ Limit: '≤ −60.0 dBm', Judged: 'at 5 % BLER' });
  expect(rowsOf(limitTables([streams])[0])).toMatchObject([
    { Figure: '70 % level', Limit: '≤ −40.0 dBm', Verdict: 'pass' },
    { Figure: '95 % level', Limit: '≤ −120.0 dBm', Verdict: 'fail' },
  ]);
  const { stdout } = await cli(['show', campaign.id], data);
  expect(stdout).toContain('IMEI: 004401130000017');
  expect(stdout).not.toContain('fail at 5 % BLER');
});

test('a TRP says nothing of the receiver, and its budget shows a drift', () => {
  const trp = resultOf('trp');
  const text = [...figuresOf(trp), ...provenanceFigures(trp)].join('\n');
  expect(text).not.toMatch(/TIS|PoD|N_fd|Receiver|BLER|MCS/);
  expect(text).toContain('Transmit antenna efficiency');
  expect(budgetFigures({ ...trp, budget: { ...trp.budget, misfitDb: 0.4 } })).toContainEqual(['Misfit', '± 0.40 dB']);
});

test('steps that were skipped for one reason share a line', () => {
  const skipped = [2, 3].map((stepIndex) => ({ stepIndex, status: 'skipped', skipReason: 'No band 7.' }));
  expect(missingResultNotes([resultOf('trp'), ...skipped])).toEqual(['Steps 3, 4 skipped: No band 7.']);
});

test('band 3 is set beside band 7, each kind with its own', async () => {
  const { pairs, unpaired } = (await cli(['compare', campaign.id, '--json'], data)).json;
  expect([pairs.length, unpaired]).toEqual([6, []]);
  for (const { a, b } of pairs) expect(a.analysis.kind).toBe(b.analysis.kind);
  const [trp, streams] = ['trp', 'two-streams'].map((kind) => pairs.find(({ a }) => a.analysis.kind === kind));
  expect(trp).toMatchObject({
    deltaTisDb: null,
    deltaTrpDb: expect.closeTo(resultOf('trp', 7).trpDbm - resultOf('trp', 3).trpDbm, 9),
    alsoDiffers: [],
  });
  expect(pairPlots(trp)[0].y).toMatchObject({ log: true, min: 0.001 });
  expect(streams).toMatchObject({
    deltaTisDb: null,
    deltaTrpDb: null,
    differences: [{ figure: '70 % level' }, { figure: '95 % level' }],
  });
});

test("a calibration's error cancels between two TRPs only where the uplink's path is the same", () => {
  const trp = resultOf('trp');
  const entries = (id, downlinkDb, uplinkDb) => {
    const conditions = {
      ...trp.conditions,
      pathLossDb: downlinkDb,
      uplink: { ...trp.conditions.uplink, pathLossDb: uplinkDb },
    };
    const budget = { statisticalDb: 0.3, calibrationDb: 0.4, testerDb: null };
    return campaignEntries({ ...campaign, id, results: [{ ...trp, conditions, budget, uncertaintyDb: 0.5 }] });
  };
  const against = (other) => compare([...entries('a', 30, 28), ...other], 'campaign').pairs[0].uncertaintyDb;
  expect(against(entries('b', 31, 28))).toBeCloseTo(0.3 * Math.SQRT2, 9);
  expect(against(entries('b', 30, 29))).toBeCloseTo(0.5 * Math.SQRT2, 9);
});

test('the CSV holds the power and each stream, and its curve of one stream still reads', async () => {
  const path = await written('export', 'all.csv');
  const { data: rows, meta } = Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true });
  expect(meta.fields.indexOf('First stream acknowledged')).toBe(
    meta.fields.indexOf('Net diversity gain uncertainty (dB)') + 1,
  );
  const own = ({ stepIndex }) => rows.filter(({ Curve }) => Curve.startsWith(`Step ${stepIndex + 1}:`));
  const total = (some, value) => some.reduce((sum, row) => sum + Number(value(row)), 0);
  const trp = resultOf('trp');
  expect(own(trp)[0]).toMatchObject({ 'TIS (dBm)': '', N_fd: '', ACK: '', 'Efficiency (dB)': '', 'Limit BLER': '' });
  expect(own(trp)[0].IMEI).toMatch(/^\d{15}$/);
  const totalMw = total(own(trp), (row) => row['Uplink samples'] * 10 ** (row['Uplink mean power (dBm)'] / 10));
  const meanDbm = 10 * Math.log10(totalMw / total(own(trp), (row) => row['Uplink samples']));
  expect(Number(own(trp)[0]['Uplink TRP (dBm)'])).toBeCloseTo(meanDbm, 3);
  const streams = own(resultOf('two-streams'));
  expect(
    total(streams, (row) => Number(row['First stream acknowledged']) + Number(row['Second stream acknowledged'])),
  ).toBe(total(streams, (row) => row.ACK));
  const tis = resultOf('throughput');
  const flags = ['--tx', 2, '--rx', 2, '--mcs', 19, '--bandwidth', 20, '--delay-spread', tis.profile.delaySpreadNs];
  const { json } = await cli(['analyze', path, ...flags, '--curve', tis.stepIndex + 1, '--json']);
  expect(json.tisDbm).toBeCloseTo(tis.tisDbm, 6);
});

test('the JSON export imports whole', async () => {
  const [path, elsewhere] = [await written('export', 'all.json'), temporaryFolder()];
  expect((await cli(['import', path], elsewhere)).code).toBe(0);
  const { results, reportedDevice } = (await cli(['show', campaign.id, '--json'], elsewhere)).json;
  expect([results, reportedDevice]).toEqual([campaign.results, campaign.reportedDevice]);
});

test.skipIf(!has.poppler)('the PDF covers what was measured', async () => {
  const path = await written('report', 'all.pdf');
  const pages = pagesOf(path);
  expect(pages[0]).toContain('LTE sensitivity, throughput and transmit power');
  expect(pages[0]).toContain(campaign.reportedDevice.imei);
  expect(pages.join()).toContain(`${resultOf('trp').conditions.uplink.frequencyMhz} MHz, uplink`);
  expect(pages.join().replace(/\s+/g, ' ')).toMatch(/With spatial multiplexing.*Total radiated power \(TRP\)/);
  expect(misplacedWords(path)).toEqual([]);
});

test('the template for a whole device has TRP and TIS on six channels', () => {
  const template = TEMPLATES['A whole device: TRP and TIS'](parseBench({ virtual: {} }));
  const steps = stepsOf(parsePlan({ device: { name: 'A' }, ...template }), 'empty');
  expect([steps.length, new Set(steps.map(({ earfcn }) => earfcn)).size]).toEqual([12, 6]);
});
