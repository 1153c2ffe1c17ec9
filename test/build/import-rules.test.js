import { cruise } from 'dependency-cruiser';
import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import config from '../../dependency-cruiser.config.js';
import { temporaryFolder } from '../support/folders.js';

/** Takes each file with the one that it imports, and gives the names of the rules that they break. */
async function brokenBy(imports) {
  const baseDir = realpathSync(temporaryFolder());
  for (const file of new Set(Object.entries(imports).flat())) {
    const from = imports[file] && '../'.repeat(file.split('/').length - 1) + imports[file].replace(/\.ts$/, '');
    const text = file.endsWith('.svelte')
      ? `<script lang="ts">import Other from '${from}';</script><Other />`
      : `${from ? `import type { Other } from '${from}';` : ''} export interface Other {}`;
    mkdirSync(dirname(join(baseDir, file)), { recursive: true });
    writeFileSync(join(baseDir, file), text);
  }
  const options = { ...config.options, baseDir, validate: true, ruleSet: { forbidden: config.forbidden } };
  const { output } = await cruise(Object.keys(imports), options);
  return [...new Set(output.summary.violations.map(({ rule }) => rule.name))];
}

test.for([
  ['no-cycle', { 'electron/a.ts': 'electron/b.ts', 'electron/b.ts': 'electron/a.ts' }],
  ['no-cycle', { 'renderer/A.svelte': 'renderer/B.svelte', 'renderer/B.svelte': 'renderer/A.svelte' }],
  ['layer-order', { 'shared/api/a.ts': 'drivers/b.ts' }],
  ['layer-order', { 'drivers/a.ts': 'electron/b.ts' }],
  ['layer-order', { 'electron/a.ts': 'renderer/b.ts' }],
  ['layer-order', { 'renderer/A.svelte': 'drivers/b.ts' }],
  ['shared-order', { 'shared/methods/a.ts': 'shared/campaign/b.ts' }],
  ['shared-place', { 'electron/a.ts': 'shared/new/b.ts' }],
  ['private-procedure', { 'shared/campaign/a.ts': 'shared/methods/fast/procedure.ts' }],
])('%s forbids %j', async ([name, imports]) => expect(await brokenBy(imports)).toEqual([name]));

test('imports that run the right way pass', async () => {
  const imports = {
    'electron/a.ts': 'drivers/b.ts',
    'drivers/b.ts': 'shared/campaign/c.ts',
    'renderer/A.svelte': 'shared/campaign/c.ts',
    'shared/campaign/c.ts': 'shared/methods/edge/procedure.ts',
    'shared/methods/fast/index.ts': 'shared/methods/fast/procedure.ts',
  };
  expect(await brokenBy(imports)).toEqual([]);
});
