// Packages the desktop app for this system. Further arguments go to electron-builder: `npm run package -- --dir`.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './paths.js';
import './setup.js';

/** An Electron that is already unpacked, for a computer that cannot download one. */
const unpacked = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const runtime = unpacked
  ? [`-c.electronDist=${unpacked}`, `-c.electronVersion=${readFileSync(join(unpacked, 'version'), 'utf8').trim()}`]
  : [];

const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js');
const options = ['--config', 'build/electron-builder.yml', '--publish', 'never', ...runtime, ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, [builder, ...options], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
