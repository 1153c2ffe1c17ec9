import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { findElectron, hasDisplay } from '../../build/electron-binary.js';

const runs = (command, ...args) => spawnSync(command, args).status === 0;

const CHROMIUMS = [
  process.env.STIRBENCH_CHROMIUM,
  '/usr/bin/chromium',
  '/usr/bin/google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

async function startDisplay() {
  if (hasDisplay() || !runs('which', 'Xvfb')) return null;
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  process.env.DISPLAY = `:${parseInt(await once(server.stdout, 'data'))}`;
  return server;
}

/** Finds what some tests need. What is missing is named at the end, and is an error in CI. */
export default async function setup({ provide }) {
  const display = await startDisplay();
  process.env.STIRBENCH_CHROMIUM = CHROMIUMS.find((path) => path && existsSync(path)) ?? '';
  const needs = {
    electron: [hasDisplay() && findElectron(), "the Electron window (needs Electron's binary, and a display or Xvfb)"],
    chromium: [
      process.env.STIRBENCH_CHROMIUM,
      'the page in a browser (needs Chromium; STIRBENCH_CHROMIUM may name it)',
    ],
    labData: [process.env.STIRBENCH_LAB_DATA, "other labs' measured files (STIRBENCH_LAB_DATA names their folder)"],
  };
  provide('has', Object.fromEntries(Object.entries(needs).map(([name, [found]]) => [name, Boolean(found)])));
  const missing = Object.values(needs).flatMap(([found, what]) => (found ? [] : [`  SKIPPED: tests of ${what}`]));
  if (missing.length > 0 && process.env.STIRBENCH_SKIP_NOTHING) throw new Error(missing.join('\n'));
  return () => {
    display?.kill();
    if (missing.length > 0) console.warn(['', '!'.repeat(100), ...missing, '!'.repeat(100)].join('\n'));
  };
}
