// Packages the desktop app for this system. Further arguments go to electron-builder: `npm run package -- --dir`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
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

// electron-builder packs only what `dependencies` names, so an optional peer that is installed is named there meanwhile.
const manifestPath = join(ROOT, 'package.json');
const manifestText = readFileSync(manifestPath, 'utf8');
const manifest = JSON.parse(manifestText);
const peers = Object.entries(manifest.peerDependencies).filter(
  ([name]) => !manifest.dependencies[name] && existsSync(join(ROOT, 'node_modules', name)),
);
process.on('SIGINT', () => {});
try {
  Object.assign(manifest.dependencies, Object.fromEntries(peers));
  if (peers.length > 0) writeFileSync(manifestPath, JSON.stringify(manifest, null, 2));
  process.exitCode = spawnSync(process.execPath, [builder, ...options], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
} finally {
  if (peers.length > 0) writeFileSync(manifestPath, manifestText);
}
