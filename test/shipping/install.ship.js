import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../build/paths.js';
import { temporaryFolder } from '../support/folders.js';

/** Without what `npm run` says about this project, which would lead another npm astray. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const run = async (command, cwd) => (await promisify(exec)(command, { cwd, env })).stdout.trim();

async function installed(what) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(`npm install --prefer-offline --no-audit --no-fund "${what}"`, folder);
  return folder;
}

async function tarball() {
  const folder = temporaryFolder();
  return join(folder, (await run(`npm pack --silent --pack-destination "${folder}"`, ROOT)).split('\n').at(-1));
}

/** A repository of the files as they are now, committed or not. npm cannot clone from a path with an accent. */
async function gitUrl() {
  const folder = temporaryFolder('stirbench-');
  for (const file of (await run('git ls-files -z -co --exclude-standard', ROOT)).split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  await run('git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm test', folder);
  return `git+${pathToFileURL(folder)}`;
}

const nodes = {};
beforeAll(async () => {
  for (const major of [20, 24])
    nodes[major] = process.versions.node.startsWith(`${major}.`)
      ? process.execPath
      : await run(`npx --yes --prefer-offline -p node@${major} node -p process.execPath`, temporaryFolder());
});

// The demo is slow, so each source runs it on one Node.
describe.each([
  ['the tarball', 20, tarball],
  ['a git URL', 24, gitUrl],
])('installed from %s, with the demo on Node %d', (_, demoMajor, source) => {
  let folder, cli;
  beforeAll(async () => {
    folder = await installed(await source());
    cli = join(folder, 'node_modules', 'stirbench', 'dist', 'stirbench.cjs');
  });

  test('the command is on the path', async () => {
    expect(await run('npx --no-install stirbench --version', folder)).toMatch(/^\d+\.\d+\.\d+$/);
  });

  test('demo writes its report', async () => {
    await run(`"${nodes[demoMajor]}" "${cli}" demo --data data --out "résultats ${demoMajor}"`, folder);
    expect(readFileSync(join(folder, `résultats ${demoMajor}`, 'stirbench-demo.pdf'), 'latin1')).toMatch(
      /^%PDF[^]{30000,}%%EOF/,
    );
  });

  test.for([20, 24])('serve answers with that campaign, on Node %d', async (major, { onTestFinished }) => {
    expect(await run(`"${nodes[major]}" --version`)).toMatch(`v${major}.`);
    const server = spawn(nodes[major], [cli, 'serve', '--json', '--data', 'data'], { cwd: folder });
    onTestFinished(() => server.kill() && once(server, 'exit'));
    const { url, token } = JSON.parse(await once(server.stdout, 'data'));
    expect(await (await fetch(url)).text()).toContain('<title>Stirbench');
    const listed = await fetch(new URL(`/api/listCampaigns?token=${token}`, url), { method: 'POST' });
    expect((await listed.json()).value[0]).toMatchObject({ status: 'complete', simulated: true });
  });
});
