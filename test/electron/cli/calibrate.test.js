import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../build/paths.js';
import { cli } from '../../support/cli.js';
import { sweepFolder } from '../../support/sweeps.js';

test('calibrate reads a folder, narrows the span and gives N_fd', async () => {
  const folder = sweepFolder({ positions: 120, reflection: 0.3 });
  const options = ['--reference-efficiency', '-0.3', '--start', 2610, '--bandwidth', 20, '--json'];
  const { json } = await cli(['calibrate', folder, join(folder, 'p1.s2p'), ...options]);
  expect(json).toMatchObject({ positions: 120, startHz: 2.61e9, nfd: 2, simulated: true, warnings: [] });
  expect(Math.abs(json.transferDb + 29.7)).toBeLessThan(json.uncertaintyDb);
  const inspected = await cli(['inspect', join(folder, 'p1.s2p'), '--json']);
  expect(inspected.json).toMatchObject({ ports: 2, points: 401, startHz: 2.6e9, stopHz: 2.7e9 });
});

test('calibrate asks for the ports of a multiport set, takes them, and says what it read', async () => {
  const folder = join(ROOT, 'test/fixtures/cases/multiport-first-pair');
  expect(await cli(['calibrate', folder])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--reference-port'),
  });
  const { stdout } = await cli(['calibrate', folder, '--ports', '2,4', '--leave-out', 'pos3.s4p']);
  expect(stdout).toMatch(/Fixed antenna on 2; reference antenna on 4[^]*From S44[^]*pos3.s4p: as asked/);
});

test.each([
  [(text) => text.slice(0, -40), 'p2.s2p, line 403: this point has'],
  [(text) => text.replace(/.*\n$/, ''), 'p2.s2p, line 402: it ends after 400 points'],
  [(text) => text.replace('2600250000', '2600300000'), 'p2.s2p, line 4: the frequency is 2600.3 MHz'],
])('a damaged file is named with its line (%#)', async (damage, words) => {
  const folder = sweepFolder({ positions: 3 });
  const path = join(folder, 'p2.s2p');
  writeFileSync(path, damage(readFileSync(path, 'utf8')));
  expect(await cli(['calibrate', folder])).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});
