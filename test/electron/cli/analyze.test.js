import { expect, test } from 'vitest';
import { cli } from '../../support/cli.js';
import { rayleighCsv } from '../../support/curves.js';
import { temporaryFile } from '../../support/folders.js';
import { has, labFile } from '../../support/needs.js';

const FLAT = ['--tx', 1, '--rx', 1, '--nfd', 1, '--json'];

test.skipIf(!has.labData)('fading measured in a real chamber gives the threshold that made the curve', async () => {
  const { json } = await cli(['analyze', labFile('measured-fading/throughput-siso.csv'), ...FLAT]);
  expect(Math.abs(json.tisDbm + 86.7)).toBeLessThan(0.3);
});

test('an exact Rayleigh curve gives its TIS, its levels and no gain', async () => {
  const { code, json } = await cli(['analyze', temporaryFile('a.csv', rayleighCsv(-90)), ...FLAT]);
  expect(code).toBe(0);
  expect(json.tisDbm).toBeCloseTo(-90, 1);
  expect(json.levelsDbm['90']).toBeCloseTo(-90 + 9.773, 1);
  expect(json).toMatchObject({ nfd: 1, warnings: [], diversityGain: { totalDb: expect.closeTo(0, 1) } });
});

test('a curve that never crosses gives no TIS', async () => {
  const { code, json } = await cli([
    'analyze',
    temporaryFile('a.csv', 'Power (dBm),PoD (%)\n-80,90\n-79,95\n-78,99'),
    ...FLAT,
  ]);
  expect([code, json]).toEqual([
    2,
    { error: { kind: 'input', message: expect.stringContaining('never crosses PoD(1)') } },
  ]);
});

test("model gives the paper's 2x2 figures from two bandwidths", async () => {
  const { json } = await cli([
    'model',
    '--tx',
    2,
    '--rx',
    2,
    '--bandwidth',
    20,
    '--coherence-bandwidth',
    '3,0',
    '--json',
  ]);
  expect(json).toMatchObject({
    nfd: 7,
    podAtTis: expect.closeTo(0.475, 2),
    diversityGain: { totalDb: expect.closeTo(11.6, 1), arrayDb: expect.closeTo(3, 1) },
  });
});

test.each([
  [['model', '--tx', 0, '--rx', 1, '--nfd', 1], 'tx'],
  [['model', '--tx', 'two'], 'not a number'],
  [['analyze', 'no such file.csv', ...FLAT], 'no such file'],
  [['frobnicate'], 'unknown command'],
])('%j is bad usage', async (args, cause) => {
  expect(await cli(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});
