import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../../build/paths.js';
import { CALLS } from '../../../shared/api/api';
import { startServer } from '../../support/window.js';

test("the manual's script starts a campaign and fetches its results", async () => {
  const server = await startServer();
  onTestFinished(server.close);
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(ROOT, 'docs', 'examples', 'run-campaign.mjs'),
    server.url,
  ]);
  expect(stdout).toMatch(/^Band 3: -8[67]\.\d\d dBm ± \d\.\d\d dB \(simulated\)\nBand 7: -8[567]\./);
});

test('the manual names every call', () => {
  const manual = readFileSync(join(ROOT, 'docs', 'http.md'), 'utf8');
  expect(Object.keys(CALLS).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
