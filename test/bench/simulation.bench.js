import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST, ROOT } from '../../build/paths.js';
import { simulate } from '../../electron/workstation/model/simulations';
import { TaskPool } from '../../electron/workstation/workers/pool';
import { parseSimulation } from '../../shared/model/simulation/settings';
import { CLI } from '../support/cli.js';
import { temporaryFile } from '../support/folders.js';
import { has } from '../support/needs.js';
import { never } from '../support/transcript.js';
import { fill, openElectron, press } from '../support/window.js';
import { figure, secondsOf } from './figure.js';

const python = ['/usr/bin/python3', 'python3', 'python'].find(
  (command) => spawnSync(command, ['-c', 'import numpy']).status === 0,
);
if (!python) console.warn('SKIPPED: the simulator against NumPy (needs Python with NumPy)');

test.skipIf(!python)('zero forcing against NumPy', async () => {
  const settings = parseSimulation({ tx: 2, rx: 2, nfd: 7, receiver: 'zf', draws: 1e7 });
  const pool = new TaskPool(DIST, 2);
  const [ours, theirs] = [[], []];
  // In turns, and the best of each, so that a busy moment counts against neither.
  for (let round = 0; round < 3; round++) {
    const baseline = JSON.parse(execFileSync(python, [join(ROOT, 'test/bench/zero-forcing.py'), '500000']));
    let result;
    ours.push(
      settings.draws / (await secondsOf(async () => (result = await simulate(pool, settings, never, () => {})))),
    );
    theirs.push(baseline.drawsPerSecond);
    expect(result.levelsOverThresholdDb[90]).toBeCloseTo(baseline.level90Db, 1);
  }
  await pool.close();
  figure('2x2 zero forcing over 7 sub-channels, NumPy on one core', Math.max(...theirs) / 1e6, 'M draws/s');
  figure('The same, Stirbench on two cores', Math.max(...ours) / 1e6, 'M draws/s');
  figure('Stirbench over NumPy', Math.max(...ours) / Math.max(...theirs), 'times', { atLeast: 2.5 });
});

test('memory against the number of draws', () => {
  const probe = temporaryFile(
    'peak.cjs',
    `if (require('node:worker_threads').isMainThread)
       process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS));`,
  );
  const [small, large] = ['1e6', '1e8'].map((draws) => {
    const options = `simulate --tx 2 --rx 2 --nfd 7 --receiver zf --workers 2 --draws ${draws}`.split(' ');
    const output = execFileSync(process.execPath, ['--require', probe, CLI, ...options], { stdio: 'pipe' });
    const peakMb = Number(/peak (\d+)/.exec(output)[1]) / 1e3;
    figure(`Peak memory of ${draws} draws`, peakMb, 'MB');
    return peakMb;
  });
  figure('Peak memory, 1e8 draws over 1e6', large / small, 'times', { atMost: 1.2 });
});

test.skipIf(!has.electron)('the window during a simulation', async () => {
  const { page, close } = await openElectron();
  await press(page, 'Model');
  await fill(page, { Receiver: 'Zero forcing', Draws: '100,000,000' });
  await press(page, 'Simulate');
  await page.getByRole('progressbar').waitFor();
  const delaysMs = await page.evaluate(async () => {
    const delays = [];
    while (delays.length < 200) {
      const startMs = performance.now();
      await window.stirbench.call('about', {});
      await new Promise(requestAnimationFrame);
      delays.push(performance.now() - startMs);
    }
    return delays.sort((a, b) => a - b);
  });
  figure('A call and the next frame while simulating, 95th percentile', delaysMs[190], 'ms', { atMost: 100 });
  await press(page, 'Cancel');
  await page.getByText('Cancelled').waitFor();
  await close();
});
