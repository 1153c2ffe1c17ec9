import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { median } from '../../shared/math/stats';
import { CLI } from '../support/cli.js';
import { removeTemporaryFolders, temporaryFile } from '../support/folders.js';
import { sweepFolder } from '../support/sweeps.js';
import { figure, secondsOf } from './figure.js';

/** Timed from within, so that neither Python's start nor its imports count against it. */
const LOAD_WITH_SCIKIT_RF = `
import pathlib, sys, time, skrf
start = time.perf_counter()
networks = [skrf.Network(str(path)) for path in pathlib.Path(sys.argv[1]).glob('*.s2p')]
print(time.perf_counter() - start)`;

/** Watches the command from within: its peak memory, and the longest that its main thread was held. */
const PROBE = `
if (require('node:worker_threads').isMainThread) {
  const delay = require('node:perf_hooks').monitorEventLoopDelay();
  delay.enable();
  const figures = () => JSON.stringify({ peakMb: process.resourceUsage().maxRSS / 1024, heldMs: delay.max / 1e6 });
  process.on('exit', () => require('node:fs').writeSync(1, '\\0' + figures()));
}`;

test('800 files of 1,601 points, the median of five runs that take turns', async ({ onTestFinished }) => {
  onTestFinished(removeTemporaryFolders);
  const folder = sweepFolder({ positions: 800, points: 1601, reflection: 0.2 });
  const output = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' });
  const probe = temporaryFile('probe.cjs', PROBE);
  const runs = [];
  while (runs.length < 5) {
    let printed;
    const seconds = await secondsOf(
      () => (printed = output(process.execPath, '-r', probe, CLI, 'calibrate', folder, '--json')),
    );
    const [chamber, probed] = printed.split('\0').map((text) => JSON.parse(text));
    expect(chamber).toMatchObject({ positions: 800, transferDb: expect.closeTo(-30, 0.5) });
    const theirs = output('/usr/bin/python3', '-c', LOAD_WITH_SCIKIT_RF, folder).trim().split('\n').at(-1);
    runs.push({ seconds, theirSeconds: Number(theirs), ...probed });
  }
  const [seconds, theirSeconds, peakMb, heldMs] = ['seconds', 'theirSeconds', 'peakMb', 'heldMs'].map((key) =>
    median(runs.map((run) => run[key])),
  );
  figure('Calibrating from 800 files of 1,601 points, start to exit', seconds, 's');
  figure('scikit-rf, only loading them', theirSeconds, 's');
  figure('Calibration against scikit-rf', theirSeconds / seconds, 'times', { atLeast: 4 });
  figure('Calibration: peak memory', peakMb, 'MB', { atMost: 500 });
  figure('Calibration: longest hold on the main thread', heldMs, 'ms');
});
