import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { usualArrangement } from '../../../shared/campaign/arrangement';
import { parsePlan } from '../../../shared/campaign/plan';
import { orderSteps } from '../../../shared/campaign/step-order';
import { stepsOf } from '../../../shared/campaign/steps';
import { cli, planWith } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { runningBench } from '../../support/running-bench.js';

const data = temporaryFolder();
let ran;

// The true TIS is -85.9 dBm on band 7, 0.8 dB lower on band 3 and 1.5 dB lower on band 1.
beforeAll(async () => {
  const limits = [{ maxTisDbm: -80 }, { band: 7, bandwidthMhz: 20, maxTisDbm: -88 }, { band: 3, maxTisDbm: -86.72 }];
  ran = await cli(
    [
      'run',
      temporaryFile('plan.json', planWith({ operator: 'Östen', bands: [1, 3, 7], loadings: ['empty'], limits })),
      '--json',
    ],
    data,
  );
});

const idsOf = async (...filter) => (await cli(['list', '--json', ...filter], data)).json.map(({ id }) => id);

test('each result and the campaign get a verdict, and a failed limit exits with 1', () => {
  expect(ran.json.results.map(({ verdict }) => verdict)).toEqual(['pass', 'marginal', 'fail']);
  expect([ran.code, ran.json.verdict]).toEqual([1, 'fail']);
});

test.each([
  ['--operator', 'östen', '%'],
  ['--serial', '004', '43'],
  ['--band', 3, 2],
  ['--verdict', 'fail', 'pass'],
  ['--from', '2020-01-01', '2999-01-01'],
  ['--to', '2999-01-01', '2020-01-01'],
])('history is searched with %s', async (flag, hit, miss) => {
  expect(await Promise.all([idsOf(flag, hit), idsOf(flag, miss)])).toEqual([[ran.json.id], []]);
});

test('deleting can be undone', async () => {
  await cli(['delete', ran.json.id], data);
  expect([await idsOf(), await idsOf('--deleted')]).toEqual([[], [ran.json.id]]);
  await cli(['delete', ran.json.id, '--undo'], data);
  expect(await idsOf()).toEqual([ran.json.id]);
});

test('a campaign moves to another data folder as one file; a cut or repeated one is refused', async () => {
  const elsewhere = temporaryFolder();
  const path = join(elsewhere, 'campaign.json');
  await cli(['export', ran.json.id, '--out', path], data);
  expect(
    (await cli(['import', temporaryFile('cut.json', readFileSync(path, 'utf8').slice(0, -500))], elsewhere)).code,
  ).toBe(2);
  await cli(['import', path], elsewhere);
  expect((await cli(['show', ran.json.id, '--json'], elsewhere)).json).toEqual(ran.json);
  expect((await cli(['list', '--json'], elsewhere)).json[0].verdict).toBe('fail');
  expect((await cli(['import', path], elsewhere)).stderr).toContain('already here');
});

test('without a terminal, a change by hand stops the run resumably, and the bench is remembered as it was left', async () => {
  const { path, isSafe } = await runningBench();
  const folder = temporaryFolder();
  const run = (plan) => cli(['run', temporaryFile('plan.json', planWith(plan)), '--bench', path, '--json'], folder);
  const stopped = await run({ methods: ['conducted'] });
  expect([stopped.code, stopped.json.status, await isSafe()]).toEqual([3, 'interrupted', true]);
  expect(stopped.stderr).toContain('with a cable each');
  expect((await cli(['resume', stopped.json.id, '--yes', '--json'], folder)).json.status).toBe('complete');
  expect((await run({})).stderr).toContain('Take the cable off');
});

test('steps are ordered for the fewest changes, from how the bench stands', () => {
  const bench = parseBench({ virtual: {} });
  const plan = parsePlan(
    planWith({
      methods: ['conducted', 'sweep'],
      bands: [3, 7],
      antennas: ['1x1', '2x2'],
      loadings: ['empty', 'light', 'heavy'],
      repeats: 2,
    }),
  );
  const { steps, changeCount } = orderSteps(stepsOf(plan, 'light'), bench, {
    ...usualArrangement(bench),
    loading: 'heavy',
  });
  // Three loadings and two cablings, one of them already in place.
  expect([steps.length, steps[0].loading, changeCount]).toEqual([32, 'heavy', 4]);
});

test('a plan of over 10,000 steps is refused', () => {
  expect(() => parsePlan(planWith({ repeats: 1e9 }))).toThrow('1,000,000,000 steps');
  expect(stepsOf(parsePlan(planWith({ repeats: 10_000 })), 'light')).toHaveLength(10_000);
});
