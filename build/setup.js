// Installs and builds whatever is missing or out of date. It runs before any package exists, so it uses only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, ROOT } from './paths.js';

const SOURCES = ['shared', 'drivers', 'electron', 'renderer', 'build'];

const changedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Stirbench needs Node 20.19 or newer. This is ${process.versions.node}.`);
  process.exit(2);
}

function install() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(join(ROOT, 'node_modules', name)))) return;
  console.error('Installing packages. This is needed once.');
  // Through a shell, because npm is a batch file on Windows.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', {
    cwd: ROOT,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

function isStale() {
  const builtMs = changedMs(join(DIST, 'renderer', 'index.html'));
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  return [...files, 'package.json'].some((file) => changedMs(join(ROOT, file)) > builtMs);
}

checkNode();
install();
if (process.argv.includes('--rebuild') || isStale()) await (await import('./bundle.js')).bundle();
