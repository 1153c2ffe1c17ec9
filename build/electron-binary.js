import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.js';

const DOWNLOAD_LIMIT_MS = 300_000;

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium's sandbox refuses to run as root. */
export const sandboxArguments = () => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);

const BINARIES = { win32: 'electron.exe', darwin: 'Electron.app/Contents/MacOS/Electron' };

/** Electron's package knows these names only once it has downloaded a binary of its own. */
export const binaryIn = (folder, platform = process.platform) => join(folder, BINARIES[platform] ?? 'electron');

/** The path of Electron's binary, or null. Its package downloads it on first use, loudly, so a child process asks. */
export function findElectron() {
  const unpacked = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (unpacked) return existsSync(binaryIn(unpacked)) ? binaryIn(unpacked) : null;
  const { stdout } = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  const path = stdout?.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : null;
}
