import { svelte } from '@sveltejs/vite-plugin-svelte';
import { chmodSync, copyFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { DIST, ROOT } from './paths.js';

const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Packages with native code or data files stay in node_modules. Every other one is bundled. */
const external = ['electron', ...Object.keys({ ...dependencies, ...peerDependencies })];

/** Those of the packages that a bundle holds. */
const LICENCES = { fileName: 'THIRD-PARTY-LICENSES.md' };

const common = { configFile: false, logLevel: 'warn' };

// Node 18 and Chromium 114 are those of the oldest Electron that the tests run on.
const forNode = (input, license = false) =>
  build({
    ...common,
    root: ROOT,
    ssr: { noExternal: true, external },
    build: {
      ssr: true,
      license,
      target: 'node18',
      outDir: DIST,
      emptyOutDir: false,
      rolldownOptions: {
        input,
        // A constant that stays a variable is looked up each time, which halves the speed of the parsers' inner loops.
        optimization: { inlineConst: true },
        output: {
          format: 'cjs',
          // Comments are half of the bytes that each start would parse. Names stay, for the log's stack traces.
          comments: false,
          topLevelVar: false,
          dynamicImportInCjs: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          postBanner: ({ fileName }) => (fileName === 'stirbench.cjs' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });

export async function bundle() {
  rmSync(DIST, { recursive: true, force: true });
  await forNode(
    {
      main: 'electron/main.ts',
      stirbench: 'electron/cli/stirbench.ts',
      guardian: 'electron/workstation/safety/guardian.ts',
      'guardian-launcher': 'electron/workstation/safety/guardian-launcher.ts',
      'task-worker': 'electron/workstation/workers/task-worker.ts',
      'virtual-worker': 'electron/workstation/workers/virtual-worker.ts',
    },
    LICENCES,
  );
  // A sandboxed preload script cannot load other files, so it is built alone.
  await forNode({ preload: 'electron/preload.ts' });
  await build({
    ...common,
    root: join(ROOT, 'renderer'),
    base: './',
    plugins: [svelte({ configFile: false })],
    build: {
      target: 'chrome114',
      outDir: join(DIST, 'renderer'),
      emptyOutDir: true,
      license: LICENCES,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
    },
  });
  copyFileSync(join(ROOT, 'build', 'icon.png'), join(DIST, 'icon.png'));
  chmodSync(join(DIST, 'stirbench.cjs'), 0o755);
}
