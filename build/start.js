// Opens the window, or serves the same workstation to a browser where there can be no window.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findElectron, hasDisplay, sandboxArguments } from './electron-binary.js';
import { DIST, ROOT } from './paths.js';
import './setup.js';

const userArguments = process.argv.slice(2);

/** A window that fails sooner than this never opened. */
const STARTUP_MS = 5000;

// Ctrl-C, Ctrl-Break and a closed console reach the child too, which needs time to switch RF off. Windows would end
// it as soon as this process ended.
for (const signal of ['SIGINT', 'SIGBREAK', 'SIGHUP']) process.on(signal, () => {});

function serveInstead(reason) {
  console.error(`${reason}, so Stirbench runs in your browser instead.`);
  const open = hasDisplay() ? ['--open'] : [];
  process.argv = [process.execPath, join(DIST, 'stirbench.cjs'), 'serve', ...open, ...userArguments];
  return import('../dist/stirbench.cjs');
}

const electron = hasDisplay() && findElectron();
if (!hasDisplay()) await serveInstead('There is no display');
else if (!electron) await serveInstead("Electron's binary cannot be downloaded");
else {
  const startMs = Date.now();
  const { status, signal } = spawnSync(electron, [ROOT, ...sandboxArguments(), ...userArguments], { stdio: 'inherit' });
  const failed = status !== 0 && !['SIGINT', 'SIGTERM', 'SIGHUP'].includes(signal);
  if (failed && Date.now() - startMs < STARTUP_MS) await serveInstead('Electron does not start on this computer');
  else process.exitCode = status ?? 1;
}
