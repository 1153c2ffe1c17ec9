import { DatabaseSync } from '@photostructure/sqlite';
import { spawn } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, cli, planWith } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { startMeasuring, withStore } from '../../support/kills.js';
import { runningBench } from '../../support/running-bench.js';

const LONG_PLAN = temporaryFile('plan.json', planWith({ repeats: 40, loadings: ['empty'] }));
const databaseIn = (data) => join(data, 'stirbench.sqlite');

test('two processes can run neither one campaign nor one bench, and a backup can be made meanwhile', async () => {
  const [data, restored] = [temporaryFolder(), temporaryFolder()];
  const { path } = await runningBench({ speed: 4, loading: 'empty' });
  const { child, ended, id } = await startMeasuring(['run', LONG_PLAN, '--bench', path], data);
  expect((await cli(['list', '--json'], data)).json[0].status).toBe('running');
  expect(await cli(['resume', id], data)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('another Stirbench'),
  });
  expect(await cli(['run', LONG_PLAN, '--bench', path])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('in use'),
  });
  await cli(['backup', '--out', databaseIn(restored)], data);
  child.kill('SIGKILL');
  await ended;
  expect((await cli(['show', id, '--json'], restored)).json.results[0].subframes).toBeGreaterThan(0);
  expect((await cli(['run', LONG_PLAN, '--bench', path, '--check'], data)).code).toBe(0);
});

test('resuming with another calibration warns first, and mixes no counts', async () => {
  const data = temporaryFolder();
  const { path, bench } = await runningBench({ speed: 25, loading: 'empty' });
  const { child, ended, id } = await startMeasuring(
    ['run', temporaryFile('plan.json', planWith()), '--bench', path],
    data,
  );
  child.kill('SIGKILL');
  await ended;
  bench.calibration.pathLossDb += 1;
  const resume = [
    'resume',
    id,
    '--json',
    '--bench',
    temporaryFile('bench.json', { ...bench, antennaSwitch: undefined }),
  ];
  const warned = await cli(resume, data);
  expect([warned.code, warned.json.status]).toEqual([3, 'interrupted']);
  expect(warned.stderr).toMatch(/Antenna switch was .* now "absent".*path loss was 27.10 dB/);
  const { results, earlierResults } = (await cli([...resume, '--yes'], data)).json;
  expect([...earlierResults, ...results].map(({ conditions }) => conditions.pathLossDb)).toEqual([27.1, 28.1]);
});

test.skipIf(process.platform === 'win32')('a full disk stops the run with RF off and the data intact', async () => {
  const data = temporaryFolder();
  const { path, isSafe } = await runningBench({ loading: 'empty' });
  // A limit on file size fails a write just as a full disk does.
  const child = spawn('bash', [
    '-c',
    'ulimit -f 400; exec "$@"',
    '-',
    process.execPath,
    CLI,
    'run',
    LONG_PLAN,
    '--bench',
    path,
    '--data',
    data,
  ]);
  const [stderr, code] = await Promise.all([
    child.stderr.toArray(),
    new Promise((resolve) => child.on('close', resolve)),
  ]);
  expect([code, await isSafe()]).toEqual([3, true]);
  expect(stderr.join('')).toContain('the disk is full');
  withStore(data, ({ database, history }) => {
    database.checkSound();
    expect(history.search({ deleted: false })[0].status).toBe('interrupted');
    expect(database.all('SELECT 1 FROM batches').length).toBeGreaterThan(10);
  });
});

function version1Folder() {
  const data = temporaryFolder();
  copyFileSync(new URL('../../fixtures/version-1.sqlite', import.meta.url), databaseIn(data));
  return data;
}

test('a version 1 database opens whole', async () => {
  const data = version1Folder();
  const [summary] = (await cli(['list', '--json', '--device', 'dongle ä', '--band', 7], data)).json;
  expect(summary).toMatchObject({ status: 'complete', device: { name: 'Dongle Ä', serial: '0042' }, stepCount: 2 });
  const { results } = (await cli(['show', summary.id, '--json'], data)).json;
  expect([results[0].levelsDbm[50], results[1].tisDbm]).toEqual([expect.closeTo(-83.41, 2), expect.closeTo(-86.59, 2)]);
  expect((await cli(['resume', summary.id, '--again', 2, '--json'], data)).json.earlierResults).toHaveLength(1);
});

test.each([
  ['has a broken header', (path) => writeFileSync(path, readFileSync(path).fill(7, 0, 50)), 'damaged'],
  ['has a broken page', (path) => writeFileSync(path, readFileSync(path).fill(7, 45_056, 49_152)), 'damaged'],
  [
    'is from a newer version',
    (path) => {
      const database = new DatabaseSync(path);
      database.exec('PRAGMA user_version = 999');
      database.close();
    },
    'newer',
  ],
])('a database that %s is reported and left untouched', async (_name, spoil, cause) => {
  const data = version1Folder();
  spoil(databaseIn(data));
  const before = readFileSync(databaseIn(data));
  expect(await cli(['run', LONG_PLAN], data)).toMatchObject({ code: 3, stderr: expect.stringContaining(cause) });
  expect(readFileSync(databaseIn(data)).equals(before)).toBe(true);
});
