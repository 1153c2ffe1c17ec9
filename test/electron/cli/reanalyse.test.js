import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { exportCampaign, importCampaign } from '../../../electron/workstation/store/transfer';
import { parseCampaignFile } from '../../../shared/files/campaign-file';
import { VERSION } from '../../../shared/base/version';
import { cli, planWith } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';
import { has } from '../../support/needs.js';
import { misplacedWords, pagesOf } from '../../support/pdf.js';
import { alike, releasedFolder, shownCampaign, withSql, withStore } from '../../support/released.js';

const data = releasedFolder();
const shown = shownCampaign('Three verdicts');
const { id } = shown;
let again, exported;

// With every level 3 dB lower, each TIS is too, and all three pass.
beforeAll(async () => {
  await cli(['list'], data);
  withSql(
    data,
    `UPDATE batches SET level_dbm = level_dbm - 3 WHERE measurement_id IN (SELECT id FROM measurements WHERE campaign_id = '${id}')`,
  );
  await cli(['reanalyse', id], data);
  again = (await cli(['reanalyze', id, '--model', 'unrounded', '--json'], data)).json;
  await cli(['export', id, '--out', join(data, 'export.json')], data);
  exported = readFileSync(join(data, 'export.json'), 'utf8');
});

test('analysing again puts new figures in force, and keeps each earlier issue', async () => {
  const [first, second] = again.reanalyses;
  expect(first).toMatchObject({
    version: VERSION,
    frequencyModel: 'rounded',
    previousVerdict: 'fail',
    verdict: 'pass',
  });
  expect(first.previousResults).toMatchObject(alike(shown.results));
  expect(
    first.changes.map(({ before, after }) => [before.verdict, after.verdict, after.levelDbm - before.levelDbm]),
  ).toEqual(['pass', 'marginal', 'fail'].map((verdict) => [verdict, 'pass', expect.closeTo(-3, 2)]));
  expect(second.previousResults.map(({ issued }) => issued)).toEqual(
    Array(3).fill({ number: 1, version: VERSION, at: first.at }),
  );
  expect(again.results[0]).toMatchObject({ issued: { number: 2 }, profile: { delaySpreadNs: 60 } });
  expect([second.frequencyModel, again.plan.frequencyModel]).toEqual(['unrounded', 'rounded']);
  expect((await cli(['list', '--json', '--device', 'three'], data)).json[0].verdict).toBe('pass');
  expect((await cli(['show', id], data)).stdout).toMatch(
    /issued by Stirbench 0\.1\.0\. The verdict was fail at 50 % BLER, and became pass/,
  );
});

test('every issue moves to another data folder', async () => {
  const elsewhere = temporaryFolder();
  await cli(['import', temporaryFile('export.json', exported)], elsewhere);
  const withoutIds = (campaign) =>
    JSON.parse(JSON.stringify(campaign, (key, value) => (key === 'measurementId' ? undefined : value)));
  expect(withoutIds((await cli(['show', id, '--json'], elsewhere)).json)).toEqual(withoutIds(again));
  expect((await cli(['list', '--json'], elsewhere)).json[0].verdict).toBe('pass');
});

test.skipIf(!has.poppler)('the report says what was first issued', async () => {
  const path = join(data, 'report.pdf');
  await cli(['report', id, '--out', path], data);
  const pages = pagesOf(path);
  expect(pages[0]).toContain('The verdict first issued was FAIL');
  expect(pages.join('')).toMatch(
    new RegExp(`Results as first issued[^]*${shown.results[2].tisDbm.toFixed(2)} dBm.* fail`),
  );
  expect(misplacedWords(path)).toEqual([]);
});

test('the real model and an error rate can be chosen', async () => {
  const before = shownCampaign('Unrounded');
  const { json } = await cli(['reanalyse', before.id, '--model', 'real', '--tis-bler', '0,05', '--json'], data);
  expect(json.reanalyses).toMatchObject([{ frequencyModel: 'real', tisBler: 0.05 }]);
  expect(json.results[0]).toMatchObject({ receiver: { mcs: 19 }, conditions: { receiver: { mcs: 19 } } });
  expect(json.reanalyses[0].previousResults[0].conditions.receiver).toBeNull();
  expect(json.plan).toMatchObject(before.plan);
  expect(json.plan.tisBler).toBeUndefined();
});

test('a verdict is withheld, with the cause, at an error rate for which no edge was measured', async () => {
  const { stdout } = await cli(['reanalyse', id, '--tis-bler', 0.05], releasedFolder());
  expect(stdout).toMatch(
    /was fail at 50 % BLER, and became incomplete\. The receiver's edge is not known .* leaves 3 steps/,
  );
});

test('a verdict that waits for a conducted step comes with it, also after an import', async () => {
  const [folder, elsewhere] = [temporaryFolder(), temporaryFolder()];
  const plan = planWith({
    methods: ['fast', 'conducted'],
    tisBler: 0.05,
    targetUncertaintyDb: 0.6,
    limits: [{ maxTisDbm: -70 }],
  });
  const ran = (await cli(['run', temporaryFile('plan.json', plan), '--yes', '--json'], folder)).json;
  expect(ran.results[0]).toMatchObject({ verdict: 'pass', edge: { source: 'conducted' } });
  expect((await cli(['list', '--json'], folder)).json[0].verdict).toBe('pass');

  withStore(folder, ({ campaigns }) => campaigns.endMeasurement(ran, { ...ran.results[1], status: 'skipped' }));
  await cli(['export', ran.id, '--out', join(folder, 'export.json')], folder);
  await cli(['import', join(folder, 'export.json')], elsewhere);
  expect((await cli(['list', '--json'], elsewhere)).json[0].verdict).toBe('incomplete');
  const { results } = (await cli(['resume', ran.id, '--again', 2, '--yes', '--json'], elsewhere)).json;
  expect(results[0]).toMatchObject({ tisDbm: ran.results[0].tisDbm, verdict: 'pass', edge: { source: 'conducted' } });
  expect((await cli(['list', '--json'], elsewhere)).json[0].verdict).toBe('pass');
});

test.each([
  [['--model', 'best'], 'the model is real, rounded or unrounded'],
  [['--tis-bler', 5], 'an error rate is from 0.001 to 0.5'],
  [['--model', 'real'], 'its calibration states independent sub-channels'],
])('%j is refused', async (flags, cause) => {
  expect(await cli(['reanalyse', id, ...flags], data)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});

test('it is refused while the campaign runs', async () => {
  const release = withStore(data, ({ locks }) => locks.campaign(id));
  const refused = await cli(['reanalyse', id], data).finally(release);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('is running') });
});

test('a run stores what analysing again gives, later steps included, and its figures then ignore the counts', async () => {
  const folder = temporaryFolder();
  const plan = planWith({
    methods: ['fast', 'conducted'],
    repeats: 2,
    targetUncertaintyDb: 0.6,
    limits: [{ maxTisDbm: -80 }],
  });
  const ran = (await cli(['run', temporaryFile('plan.json', plan), '--yes', '--json'], folder)).json;
  expect(ran.results[0]).toMatchObject({
    method: 'fast',
    efficiencyDb: expect.any(Number),
    issued: { number: 0, version: VERSION },
  });
  const figuresOf = ({ results }) => results.map((result) => ({ ...result, issued: null }));
  const same = (await cli(['reanalyse', ran.id, '--json'], folder)).json;
  expect(figuresOf(same)).toEqual(figuresOf(ran));

  withSql(folder, 'UPDATE batches SET level_dbm = level_dbm + 3');
  const [radiated, conducted] = (
    await cli(['resume', ran.id, '--again', 4, '--yes', '--json'], folder)
  ).json.results.filter(({ stepIndex }) => stepIndex === 0 || stepIndex === 3);
  expect(radiated).toMatchObject({ tisDbm: ran.results[0].tisDbm, uncertaintyDb: ran.results[0].uncertaintyDb });
  expect(radiated.thresholdDbm).toBe(conducted.levelsDbm[50]);
  expect(radiated.thresholdDbm).not.toBe(ran.results[0].thresholdDbm);
});

test.each([
  ['results[0].tisDbm', (file) => (file.results[0].tisDbm = '-87')],
  ['results[1].uncertaintyDb', (file) => (file.results[1].uncertaintyDb = -1)],
  ['results[0].efficiencyDb', (file) => (file.results[0].efficiencyDb = 'good')],
  ['results[0].budget: is missing', (file) => delete file.results[0].budget],
  ['previousResults[2].verdict', (file) => (file.reanalyses[0].previousResults[2].verdict = 'PASS')],
  ['a verdict needs a TIS', (file) => (file.results[0].tisDbm = null)],
  ['step 1 are missing', (file) => file.reanalyses[0].previousResults.shift()],
  ['step 3 are missing', (file) => file.results.pop()],
  ['step 1 appear twice', (file) => file.results.push(file.results[0])],
  ['do not say which version', (file) => delete file.results[0].issued],
  ['those of another step', (file) => (file.results[0].stepIndex = 1)],
  ['belongs to no measurement', (file) => file.measurements.pop()],
  ['numbered from 1', (file) => file.reanalyses.reverse()],
  ['purpose', (file) => (file.measurements[0].batches[0].purpose = 'fun')],
])('a spoilt export is refused: %s', (cause, spoil) => {
  const file = JSON.parse(exported);
  spoil(file);
  expect(() => parseCampaignFile(file, parseBench)).toThrow(cause);
});

test('a time with an offset is read as the same moment', () => {
  const file = { ...JSON.parse(exported), createdAt: '2026-03-01T15:30:00+05:30' };
  expect(parseCampaignFile(file, parseBench).createdAt).toBe('2026-03-01T10:00:00.000Z');
});

test('an export carries its batches whole, and figures that only some results have', async () => {
  const [elsewhere, file] = [temporaryFolder(), JSON.parse(exported)];
  const further = { selectivityLossDb: 1.25, netDiversityGainDb: null, verdictBler: 0.05 };
  Object.assign(file.results[0], further);
  Object.assign(file.measurements[0].batches[0], { purpose: 'edge', takenAt: '2026-03-01T10:00:00.123Z' });
  await cli(['import', temporaryFile('export.json', file)], elsewhere);
  await cli(['export', id, '--out', join(elsewhere, 'back.json')], elsewhere);
  const back = JSON.parse(readFileSync(join(elsewhere, 'back.json'), 'utf8'));
  expect(back.results[0]).toMatchObject(further);
  expect(back.measurements[0].batches).toEqual(file.measurements[0].batches);
});

test.each([
  ['an edge measured over the air', { methods: ['fast'], tisBler: 0.05 }, {}],
  [
    'a flat reference',
    { antennas: ['1x1', '2x2'], bandwidthsMhz: [5], nfd: 1, sweep: { stepDb: 3 } },
    { channel: 'iid' },
  ],
  [
    'an infinite N_fd',
    { methods: ['sweep', 'stepped'], nfd: 'infinite', stepped: { positions: 5 } },
    { channel: 'iid' },
  ],
  ['no crossing', { methods: ['fast', 'stepped'], stepped: { positions: 5 } }, { antennaEfficiencyDb: -60 }],
])(
  'the figures of %s, and of a step skipped before its first batch, are imported as exported',
  (_name, changes, virtual) => {
    const folder = temporaryFolder();
    const made = madeCampaign(folder, { targetUncertaintyDb: 1, ...changes }, { virtual });
    const text = withStore(folder, (store) => {
      const record = store.campaigns.record(made);
      for (const measurement of store.campaigns.measurements(made)) {
        const open = store.campaigns.addMeasurement(made, {
          ...measurement,
          status: 'open',
          ending: null,
          isSuperseded: true,
        });
        store.campaigns.endMeasurement(record, { ...open, status: 'skipped' });
      }
      return JSON.stringify(exportCampaign(store, made));
    });
    withStore(temporaryFolder(), (store) => {
      importCampaign(store, parseCampaignFile(JSON.parse(text), parseBench));
      expect(exportCampaign(store, made)).toEqual(JSON.parse(text));
    });
  },
);
