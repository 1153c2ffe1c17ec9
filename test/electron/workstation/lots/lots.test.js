import { afterEach, beforeEach, expect, test } from 'vitest';
import { DIST } from '../../../../build/paths.js';
import { parseBench } from '../../../../drivers/bench-file';
import { Services } from '../../../../electron/workstation/services';
import { createWorkstation } from '../../../../electron/workstation/workstation';
import { valueOfReply } from '../../../../shared/api/api';
import { marginSpread } from '../../../../shared/present/plots/lot-plots';
import { planWith } from '../../../support/cli.js';
import { temporaryFolder } from '../../../support/folders.js';
import { campaignAt } from '../../../support/made-lot.js';

const BOX = { lot: 'Box', bands: [3, 7], limits: [{ maxTisDbm: -85 }] };
let services, store, call;

function open() {
  const dataFolder = temporaryFolder();
  services = new Services({ dataFolder, codeFolder: DIST });
  const workstation = createWorkstation(services, { store: {} });
  store = services.store;
  call = async (name, input) => valueOfReply(await workstation(name, input));
}
beforeEach(open);
afterEach(() => services.close());

const getBox = () => call('getLot', { name: 'Box' });

test('the first result stands until a retest is complete, and is then still listed', async () => {
  campaignAt(store, 'A', [-87, -86], BOX);
  const first = campaignAt(store, 'B', [-87, -84], BOX);
  campaignAt(store, 'B', [-87], BOX);
  expect((await getBox()).devices[1]).toMatchObject({ campaignId: first, verdict: 'fail', worstMarginDb: -1 });
  campaignAt(store, 'B', [-87], { ...BOX, bands: [3] });
  expect((await getBox()).devices[1].verdict).toBe('fail');
  campaignAt(store, 'B', [-87, -88], BOX);
  const lot = await getBox();
  expect(lot.devices[1]).toMatchObject({ verdict: 'pass', results: [{ marginDb: 2 }, { marginDb: 3 }] });
  expect(lot.devices[1].otherAttempts.map(({ verdict }) => verdict)).toEqual(['fail', 'incomplete', 'incomplete']);
  expect(lot.yield).toEqual({ devices: 2, pass: 2, marginal: 0, fail: 0, incomplete: 0, firstTime: 1 });
  expect(lot.figures[1]).toMatchObject({
    name: 'B7 TIS',
    limitDbm: -85,
    spread: { meanDbm: -87, deviationDb: Math.SQRT2 },
  });
});

test('a device stands out from the median, but never within its own ±', async () => {
  [-87, -87, -87, -87, -87.15, -89].forEach((levelDbm, index) =>
    campaignAt(store, `S${index}`, [levelDbm, -90 + index], BOX),
  );
  const { standingOut, figures } = await getBox();
  expect(standingOut).toMatchObject([{ serial: 'S5', figureId: figures[0].id, fromMedianDb: -2 }]);
});

test('the histogram has only margins to the limit of the lot, at its usual error rate', async () => {
  for (const levelDbm of [-87, -86.5, -84.5]) campaignAt(store, `S${levelDbm}`, [levelDbm, -87], BOX);
  campaignAt(store, 'Lax', [-87, -87], { ...BOX, limits: [{ maxTisDbm: -70 }] });
  campaignAt(
    store,
    'Other rate',
    [-95, -95],
    { ...BOX, tisBler: 0.05 },
    {
      isJudgedAtBler: true,
      verdictBler: 0.05,
      tisAtBlerDbm: -95,
      tisAtBlerUncertaintyDb: 0.2,
    },
  );
  const { lowDb, highDb, rows } = marginSpread(await getBox());
  expect([lowDb, highDb]).toEqual([-1, 3]);
  expect(rows[0].bins).toEqual([2, 1.5, -0.5].map((marginDb) => ({ fromDb: expect.closeTo(marginDb), count: 1 })));
});

test('blank and used serials are noticed, and a correction is followed everywhere', async () => {
  const [a, b] = ['A', 'A'].map((serial) => campaignAt(store, serial, [-87, -87], BOX));
  expect((await call('checkSerial', { serial: ' ' })).notices[0]).toContain('blank');
  expect(await call('checkSerial', { serial: 'A', lot: 'Box' })).toMatchObject({ isRetest: true });
  expect(await call('checkSerial', { serial: 'A' })).toEqual({
    isRetest: false,
    notices: [expect.stringContaining('"Box"')],
  });
  await expect(call('startLotDevice', { name: 'Box', serial: ' ' })).rejects.toThrow('serial');
  await call('correctSerial', { id: b, serial: 'B', reason: 'Wrong label' });
  for (const id of [a, b]) store.campaigns.setReportedDevice(id, { imei: '004401130000017', bands: null });
  const { devices, corrections } = await getBox();
  expect(devices.map(({ flags }) => flags)).toEqual(
    ['B', 'A'].map((other) => [expect.stringContaining(`serial ${other}`)]),
  );
  expect(corrections).toMatchObject([{ campaignId: b, from: 'A', to: 'B', reason: 'Wrong label' }]);
  expect(await call('listCampaigns', { serial: 'B' })).toMatchObject([{ id: b }]);
  expect((await call('getCampaign', { id: b })).log.at(-1).message).toContain('from "A" to "B"');
});

test('a lot travels whole or not at all', async () => {
  const ids = ['A', 'B'].map((serial) => campaignAt(store, serial, [-87, -84], { ...BOX, lot: undefined }));
  await expect(call('addToLot', { name: 'Box', ids: [...ids, 'none'] })).rejects.toThrow('no campaign');
  expect(await call('listLots')).toEqual([]);
  await call('addToLot', { name: 'Box', ids });
  await call('correctSerial', { id: ids[1], serial: 'C' });
  await expect(call('saveLot', { name: 'Box', plan: planWith(), benchId: null, isNew: true })).rejects.toThrow(
    'already',
  );
  const [lot, file] = [await getBox(), await call('exportLot', { name: 'Box' })];
  await services.close();
  open();
  const doubled = JSON.parse(Buffer.from(file.base64, 'base64'));
  doubled.campaigns.push(doubled.campaigns[0]);
  const base64 = Buffer.from(JSON.stringify(doubled)).toString('base64');
  await expect(call('importLot', { file: { ...file, base64 } })).rejects.toThrow('already here');
  const changed = (changes) => ({ ...file, base64: btoa(JSON.stringify(changes)) });
  await expect(call('importLot', { file: changed({ format: doubled.campaigns[0].format }) })).rejects.toThrow(
    'one campaign',
  );
  await expect(call('importLot', { file: changed({ format: doubled.format, formatVersion: '1' }) })).rejects.toThrow(
    'formatVersion',
  );
  expect([await call('listLots'), await call('listCampaigns')]).toEqual([[], []]);
  await call('importLot', { file });
  expect(await getBox()).toEqual(lot);
  expect(JSON.parse(await call('getLotText', { name: 'Box' }))).toEqual(lot);
  expect(await call('listLots')).toMatchObject([{ name: 'Box', simulated: true }]);
});

test('a reference that has moved is warned of on its own bench, until it is back', async () => {
  const bench = parseBench({ virtual: {} });
  const warnings = (on = bench) =>
    services.runs.forecast(store.campaigns.record(id).plan, on).warnings.filter((each) => each.includes('reference'));
  await call('setReference', { serial: 'R', isReference: true });
  expect(await call('listReferences')).toEqual(['R']);
  const id = campaignAt(store, 'R', [-80], {}, { isScreening: true });
  for (const levelDbm of [-87.05, -87, -86.95, -86.7]) campaignAt(store, 'R', [levelDbm]);
  const [{ limits, points }] = await call('getControlCharts');
  expect(points).toHaveLength(4);
  expect([limits.lowDbm, limits.highDbm]).toEqual([expect.closeTo(-87.3535, 3), expect.closeTo(-86.6465, 3)]);
  expect(warnings()).toEqual([]);
  campaignAt(store, 'R', [-86.5]);
  expect([warnings().length, warnings({ ...bench, name: 'Other' }).length]).toEqual([1, 0]);
  campaignAt(store, 'R', [-87.1]);
  expect(warnings()).toEqual([]);
});

test('a saved plan needs no device, and keeps no serial', async () => {
  await call('savePlan', { name: 'A', plan: planWith({ device: { name: '', serial: 'A01' }, lot: 'Box' }) });
  await call('savePlan', { name: 'B', plan: planWith({ device: undefined }) });
  for (const { document } of await call('listPlans'))
    expect([document.device.serial, document.lot]).toEqual(['', undefined]);
  await expect(call('savePlan', { name: 'C', plan: planWith({ channels: [1] }) })).rejects.toThrow('EARFCN');
});

test('a failed step stands through Again with Stop or Skip, and gives way only to a complete result', async () => {
  const plan = planWith({ methods: ['fast'], limits: [{ maxTisDbm: -95 }] });
  await call('saveLot', { name: 'Box', plan, benchId: 'virtual-flat-out' });
  const { id } = await call('startLotDevice', { name: 'Box', serial: 'A' });
  await services.runs.ended;
  const [first] = store.campaigns.campaign(id).results;
  const resume = async (again, action) => {
    const stopListening = services.listen(({ run }) => {
      if (!action || !run?.sampledAtMs) return;
      stopListening();
      services.runs.control(action);
    });
    await call('resumeCampaign', { id, again });
    await services.runs.ended;
    stopListening();
    return store.campaigns.campaign(id);
  };
  expect(await resume([0], 'skip')).toMatchObject({
    verdict: 'fail',
    results: [first],
    earlierResults: [{ status: 'skipped' }],
  });
  expect(await resume([0], 'stop')).toMatchObject({ status: 'interrupted', verdict: 'fail', results: [first] });
  expect(await call('listCampaigns')).toMatchObject([{ verdict: 'fail' }]);
  expect((await getBox()).devices).toMatchObject([{ verdict: 'fail', otherAttempts: [] }]);
  const { results, earlierResults } = await resume([]);
  expect(results).toMatchObject([{ status: 'complete', measurementId: first.measurementId + 2 }]);
  expect(earlierResults[0]).toEqual({ ...first, isSuperseded: true });
  expect((await getBox()).devices).toMatchObject([
    { worstMarginDb: -95 - results[0].tisDbm, otherAttempts: [{ verdict: 'fail', worstMarginDb: -95 - first.tisDbm }] },
  ]);
});
