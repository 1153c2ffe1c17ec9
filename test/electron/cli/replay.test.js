import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli, planWith, startCli } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { replayFolder } from '../../support/replay.js';

const planFile = (methods, changes) =>
  temporaryFile(
    'plan.json',
    planWith({ methods, bandwidthsMhz: [5], antennas: ['1x1'], targetUncertaintyDb: 0.6, ...changes }),
  );

function benchFile(replay, folder = replayFolder()) {
  const path = join(folder, 'bench.json');
  writeFileSync(path, JSON.stringify({ virtual: { replay: { thresholdsFile: 'rows.csv', ...replay } } }));
  return path;
}

test('a bench file replays the files beside it, and the campaign goes on without them', async () => {
  const [folder, data] = [replayFolder(), temporaryFolder()];
  const bench = benchFile(
    { conductedFile: 'cable.csv', delaySpreadNs: 5, bandwidthMhz: 5, antennas: '1x1', mcs: 19 },
    folder,
  );
  const { json } = await cli(['run', planFile(['conducted', 'fast']), '--bench', bench, '--json'], data);
  const resultOf = ({ results }, wanted) => results.find(({ method }) => method === wanted);
  expect(json.simulated).toBe(true);
  expect(Math.abs(resultOf(json, 'conducted').levelsDbm[50] + 90)).toBeLessThan(0.05);
  expect(Math.abs(resultOf(json, 'fast').tisDbm + 90)).toBeLessThan(0.7);
  rmSync(folder, { recursive: true });
  const again = await cli(['resume', json.id, '--again', 1, 2, '--json'], data);
  expect(again.code).toBe(0);
  expect(Math.abs(resultOf(again.json, 'fast').tisDbm + 90)).toBeLessThan(0.7);
});

test.each([
  [{}, ['conducted'], /has no conducted curve/],
  [{ thresholdsFile: 'gone.csv' }, ['fast'], /gone.csv cannot be read: there is no such file/],
  [{ thresholdsFile: 'cable.csv' }, ['fast'], /cable.csv: This is one curve against level/],
  [{ conductedFile: 'rows.csv' }, ['fast'], /rows.csv: No column is marked as throughput/],
])('the replay %j gives %j no figure, and says why', async (replay, methods, reason) => {
  const { code, stdout, stderr } = await cli(['run', planFile(methods), '--bench', benchFile(replay)]);
  expect(code).toBeGreaterThan(1);
  expect(stdout + stderr).toMatch(reason);
  expect(stdout).not.toMatch(/dBm/);
});

test('virtual-bench serves a replay, and says why it will not play another set-up', async () => {
  const folder = replayFolder();
  const files = ['--replay', join(folder, 'rows.csv'), '--replay-conducted', join(folder, 'cable.csv')];
  const options = temporaryFile('options.json', { replay: { bandwidthMhz: 5, mcs: 19 } });
  const { child, output, ended } = startCli(['virtual-bench', ...files, '--delay-spread', 5, '--options', options]);
  onTestFinished(() => child.kill() && ended);
  const printed = JSON.parse((await once(child.stdout, 'data'))[0]);
  expect(printed.calibration).toMatchObject({ delaySpreadNs: 5, independentPositions: 2000 });
  const bench = temporaryFile('bench.json', {
    ...printed,
    baseStation: { ...printed.baseStation, attachTimeoutMs: 1000 },
  });
  const run = (plan) => cli(['run', plan, '--bench', bench, '--yes', '--json']);
  const { json } = await run(planFile(['conducted']));
  expect(json.simulated).toBe(true);
  expect(Math.abs(json.results[0].levelsDbm[50] + 90)).toBeLessThan(0.05);
  expect((await run(planFile(['conducted'], { bandwidthsMhz: [10] }))).code).toBe(3);
  expect(output.stderr).toContain('replays thresholds for 5 MHz, so it cannot measure 10 MHz');
  expect((await run(planFile(['conducted'], { mcs: 5 }))).code).toBe(3);
  expect(output.stderr).toContain('for MCS 19, so it cannot measure MCS 5');
});
