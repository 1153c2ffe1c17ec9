import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { VERSION } from '../../../shared/base/version';
import { cli } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import {
  alike,
  releasedFile,
  releasedFolder,
  SHOWN,
  shownCampaign,
  withSql,
  withStore,
} from '../../support/released.js';
import { startServer } from '../../support/window.js';

const BY_RELEASE = { number: 0, version: '0.1.0', at: null };
const exported = () => JSON.parse(readFileSync(releasedFile('campaign.json'), 'utf8'));

test('a database of 0.1.0 shows every key and figure that it showed then', async () => {
  const data = releasedFolder();
  // The migration stores figures only for so long, so its clock stands still here.
  vi.useFakeTimers({ toFake: ['Date'] });
  withStore(data, () => {});
  vi.useRealTimers();
  expect((await cli(['list', '--json'], data)).json).toMatchObject(SHOWN.history);
  // Its figures are stored by now, so they no longer follow the counts.
  withSql(
    data,
    "UPDATE batches SET level_dbm = level_dbm + 3 WHERE measurement_id IN (SELECT id FROM measurements WHERE status <> 'open')",
  );
  for (const shown of SHOWN.campaigns) {
    const { json } = await cli(['show', shown.id, '--json'], data);
    expect(json).toMatchObject(alike(shown));
    for (const { status, issued } of json.results) expect(issued).toEqual(status === 'open' ? undefined : BY_RELEASE);
  }
});

test('a campaign that the migration did not get to has its figures stored when it is first opened', () => {
  const [data, shown] = [releasedFolder(), shownCampaign('Every method')];
  withStore(data, ({ database }) => database.run('DELETE FROM figures'));
  withStore(data, ({ campaigns, database }) => {
    campaigns.supersede(campaigns.record(shown.id), 3);
    database.run('UPDATE batches SET level_dbm = level_dbm + 3');
    expect(campaigns.campaign(shown.id).results).toMatchObject(alike(shown.results));
  });
});

test('one unreadable campaign leaves the others readable', async () => {
  const [data, shown] = [releasedFolder(), shownCampaign('Every method')];
  withSql(data, `UPDATE campaigns SET steps = '[7]' WHERE id <> '${shown.id}'`);
  expect((await cli(['show', shown.id, '--json'], data)).json).toMatchObject(alike(shown));
});

test('its plans, benches, curves and preferences open whole', async () => {
  const { port, token, close } = await startServer(releasedFolder());
  onTestFinished(close);
  async function call(name, input = {}) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const reply = await fetch(`http://127.0.0.1:${port}/api/${name}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(input),
    });
    return (await reply.json()).value;
  }
  expect(await call('listPlans')).toMatchObject(SHOWN.plans);
  expect((await call('listBenches')).find(({ id }) => id === SHOWN.bench.id)).toMatchObject(SHOWN.bench);
  expect((await call('listBenches')).find(({ id }) => id === SHOWN.bench.id).bench.virtual.device).toBe('ideal');
  expect(await call('listCurves')).toMatchObject(SHOWN.curves);
  expect(await call('getPreferences')).toMatchObject(SHOWN.preferences);
  const { id } = shownCampaign('Three verdicts');
  expect((await call('reanalyseCampaign', { id })).reanalyses).toMatchObject([{ version: VERSION, changes: [] }]);
});

test('its interrupted campaign resumes, and what it had issued only gains an efficiency', async () => {
  const shown = shownCampaign('Interrupted');
  const data = releasedFolder();
  withSql(data, `UPDATE campaigns SET bench = json_set(bench, '$.virtual.speed', 'max')`);
  const { json } = await cli(['resume', shown.id, '--yes', '--json'], data);
  expect(json).toMatchObject({
    status: 'complete',
    verdict: 'pass',
    earlierResults: [],
    bench: { virtual: { device: 'ideal' } },
  });
  expect(json.results[0]).toMatchObject({ ...alike(shown.results[0]), issued: BY_RELEASE });
  expect(json.results[1]).toMatchObject({ softwareVersion: '0.1.0', issued: { version: VERSION } });
  expect(json.results[1].subframes).toBeGreaterThan(shown.results[1].subframes);
  // The virtual device's antennas are lossless.
  for (const { efficiencyDb } of json.results.slice(0, 2)) expect(Math.abs(efficiencyDb)).toBeLessThan(0.8);
});

test('an export of 0.1.0 shows the figures that it holds, whatever its counts give', async () => {
  const [data, file] = [temporaryFolder(), exported()];
  for (const { batches } of file.measurements) for (const batch of batches) batch.levelDbm += 3;
  delete file.plan.frequencyModel;
  file.bench.virtual.channel = 'exponential';
  expect((await cli(['import', temporaryFile('old.json', file)], data)).code).toBe(0);
  const { json } = await cli(['show', file.id, '--json'], data);
  expect(json).toMatchObject({ ...shownCampaign('Every method'), bench: { virtual: { device: 'ideal' } } });
  expect(json.results.map(({ issued }) => issued)).toEqual(Array(4).fill(BY_RELEASE));
  expect((await cli(['list', '--json'], data)).json[0].verdict).toBe('pass');
});

test('old batches get the purpose that their method and length imply, and no time', async () => {
  const imported = temporaryFolder();
  await cli(['import', releasedFile('campaign.json')], imported);
  for (const data of [releasedFolder(), imported]) {
    const batches = withStore(data, ({ campaigns }) =>
      campaigns.campaign(exported().id).results.map(({ measurementId }) => campaigns.batches(measurementId)),
    );
    expect(batches.map((each) => [...new Set(each.map(({ purpose }) => purpose))].sort().join())).toEqual([
      'curve',
      'gain,probe,tis',
      'trial',
      'curve',
    ]);
    expect(new Set(batches.flat().map(({ takenAt }) => takenAt))).toEqual(new Set([null]));
  }
});
