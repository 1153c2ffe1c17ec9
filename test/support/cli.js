import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { DIST } from '../../build/paths.js';
import { temporaryFolder } from './folders.js';

export const CLI = join(DIST, 'stirbench.cjs');

/** Starts the built command. `ended` gives its exit code, its output, and that output as JSON where it is that. */
export function startCli(args, data = temporaryFolder()) {
  const child = spawn(process.execPath, [CLI, ...args.map(String)], { env: { ...process.env, STIRBENCH_DATA: data } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([code]) => ({
    code,
    ...output,
    json: args.includes('--json') && code !== null ? JSON.parse(output.stdout) : null,
  }));
  return { child, output, ended };
}

export const cli = (args, data) => startCli(args, data).ended;

// Table 4 of the paper gives -83.4 dBm for band 7 at 20 MHz, and two receive antennas take 3.01 dB off. An independent
// decoder's selectivity loss in the empty chamber adds 0.52 dB.
export const TRUE_TIS_DBM = -85.89;

export const planWith = (changes = {}) => ({
  device: { name: 'Dongle A', serial: '0042' },
  methods: ['sweep'],
  bands: [7],
  bandwidthsMhz: [20],
  antennas: ['2x2'],
  ...changes,
});
