import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CLI, planWith } from '../support/cli.js';
import { temporaryFile, temporaryFolder } from '../support/folders.js';
import { isSafe, rescuesIn, until } from '../support/kills.js';
import { pagesOf } from '../support/pdf.js';
import { runningBench } from '../support/running-bench.js';

const KILLER = fileURLToPath(new URL('kill-while-measuring.js', import.meta.url));
const NODE_EXE = process.env.STIRBENCH_WINDOWS_NODE;

const env = {
  ...process.env,
  WINEPREFIX: temporaryFolder('stirbench-wine-'),
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
  WINEDEBUG: '-all',
  LC_ALL: 'C.UTF-8',
  DISPLAY: '',
};

const onWindows = (path) => `Z:${path.replaceAll('/', '\\')}`;

/** Through files, since Node under Wine cannot write to a Linux pipe. */
async function run(command, args) {
  const paths = ['stdout', 'stderr'].map((name) => join(temporaryFolder(), name));
  const files = [openSync(temporaryFile('stdin', ''), 'r'), ...paths.map((path) => openSync(path, 'w'))];
  const [code] = await once(spawn(command, args, { env, stdio: files }), 'exit');
  files.forEach((file) => closeSync(file));
  const [stdout, stderr] = paths.map((path) => readFileSync(path, 'utf8'));
  return { code, stdout, stderr };
}

async function node(...args) {
  const { code, stdout, stderr } = await run('wine', [NODE_EXE, ...args]);
  expect(code, stderr).toBe(0);
  return { json: JSON.parse(stdout), stderr };
}

beforeAll(async () => {
  if (!NODE_EXE) throw new Error('STIRBENCH_WINDOWS_NODE must name a node.exe. See docs/install.md.');
  await run('winecfg', ['-v', 'win10']);
  expect((await node('-p', 'JSON.stringify(process.platform)')).json).toBe('win32');
});

// Ends the Wine processes of this prefix alone.
afterAll(() => run('wineserver', ['-k']).then(() => run('wineserver', ['-w'])));

test('demo runs to a PDF', async () => {
  const folder = temporaryFolder();
  const { json } = await node(
    onWindows(CLI),
    'demo',
    '--json',
    '--data',
    onWindows(folder),
    '--out',
    onWindows(folder),
  );
  expect([json.status, json.results.length]).toEqual(['complete', 10]);
  expect(pagesOf(join(folder, 'stirbench-demo.pdf'))[0]).toMatch(/SIMULATED[^]*Demo dongle[^]*-[89]\d\.\d\d dBm/);
});

test('after a kill the guardian makes the bench safe, and the campaign resumes', async () => {
  const data = temporaryFolder();
  const running = await runningBench({ loading: 'empty' });
  const plan = temporaryFile('plan.json', planWith({ loadings: ['empty'] }));
  const stirbench = (...args) => [onWindows(CLI), ...args, '--data', onWindows(data)];
  const killed = await node(
    onWindows(KILLER),
    ...stirbench('run', onWindows(plan), '--bench', onWindows(running.path)),
  );
  const { campaignId, outcome, result } = killed.json;
  expect(outcome, killed.stderr).toBe(null);
  await until(() => rescuesIn(data) === 1);
  expect(await isSafe(running)).toBe(true);

  const shown = await node(...stirbench('show', campaignId, '--json'));
  expect([shown.json.status, shown.stderr]).toEqual(['interrupted', expect.not.stringContaining('may still')]);
  expect(shown.json.results[0].subframes).toBeGreaterThanOrEqual(result.subframes);

  const { json } = await node(...stirbench('resume', campaignId, '--json'));
  expect([json.status, await isSafe(running), rescuesIn(data)]).toEqual(['complete', true, 1]);
  expect(Math.abs(json.results[0].tisDbm + 86.41)).toBeLessThan(0.6);
});
