import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli } from '../../support/cli.js';
import { rayleighCsv, rayleighRows } from '../../support/curves.js';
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

test.skipIf(!has.labData)('thresholds from a real chamber give -86.700 dBm', async () => {
  const { json } = await cli([
    'analyze',
    labFile('measured-fading/thresholds-siso.csv'),
    '--kind',
    'stepped',
    '--json',
  ]);
  expect(json).toMatchObject({ tisDbm: expect.closeTo(-86.7, 3), positions: 1400 });
});

test('stepped TIS is a harmonic mean in mW, from thresholds or from a curve at each position', async () => {
  const curves = [
    [1, -90],
    [2, -80],
  ].flatMap(([position, edgeDbm]) =>
    [-2, -0.1, 0.1, 2].map((overDb) => `${position},${edgeDbm + overDb},${overDb > 0 ? 0 : 100}`),
  );
  for (const text of ['Threshold (dBm)\n-90\n-80', ['Position,Power (dBm),BLER (%)', ...curves].join('\n')]) {
    const { json } = await cli(['analyze', temporaryFile('a.csv', text), '--kind', 'stepped', '--json']);
    expect(json).toMatchObject({ tisDbm: expect.closeTo(10 * Math.log10(2 / (1e9 + 1e8)), 6), positions: 2 });
  }
});

test('a conducted curve gives its levels, and with it a radiated one gives efficiency and discrepancy', async () => {
  const ramp = temporaryFile('cable.csv', 'Power (dBm),Throughput (Mbps)\n-96,0\n-95,0\n-93,18\n-92,18\n-91,18');
  const conducted = await cli(['analyze', ramp, '--kind', 'conducted', '--json']);
  expect(conducted.json).toMatchObject({
    levelsDbm: { 50: -94, 90: -93.2, 95: -93.1, 99: -93.02 },
    transitionDb: expect.closeTo(1.96, 6),
  });
  const stepped = temporaryFile('stepped.csv', 'Threshold (dBm)\n-89\n-89');
  const { json } = await cli([
    'analyze',
    temporaryFile('a.csv', rayleighCsv(-90)),
    ...FLAT,
    '--conducted',
    ramp,
    '--stepped',
    stepped,
  ]);
  expect(json).toMatchObject({
    efficiencyDb: expect.closeTo(-4, 1),
    bothMethods: { discrepancyDb: expect.closeTo(1, 1) },
  });
});

test('a file is read with the model that is asked for, and the other one shows in the budget', async () => {
  const flags = ['--tx', 1, '--rx', 1, '--bandwidth', 10, '--coherence-bandwidth', 9, '--json'];
  const read = async (...more) =>
    (await cli(['analyze', temporaryFile('a.csv', rayleighCsv(-90)), ...flags, ...more])).json;
  const [paper, other] = [await read(), await read('--unrounded')];
  expect(other.podAtTis).toBeGreaterThan(paper.podAtTis + 0.005);
  expect(other.tisDbm).toBeCloseTo(-90 - 10 * Math.log10(-Math.log(other.podAtTis)), 2);
  expect(paper.budget.modelDb).toSatisfy((modelDb) => modelDb > 0.05 && modelDb < 0.2);
});

test('the fit serves a curve that stops at 88 %, and refuses one that stops at half', async () => {
  const upTo = (topDbm) => {
    const rows = rayleighRows(-90).flatMap(([dbm, pod]) => (dbm <= topDbm ? `${dbm},${18 * pod}` : []));
    return cli([
      'analyze',
      temporaryFile('a.csv', ['dBm,Mbps', ...rows].join('\n')),
      '--tx',
      1,
      '--rx',
      1,
      '--nfd',
      1,
      '--json',
    ]);
  };
  expect((await upTo(-81)).json).toMatchObject({
    tisDbm: expect.closeTo(-90, 1),
    maxThroughputMbps: expect.closeTo(18, 1),
    fit: { effectiveOrder: expect.closeTo(1, 1), levelsDbm: { 90: expect.closeTo(-80.23, 1) } },
    levelsDbm: { 90: null },
    warnings: [expect.stringContaining('stops short')],
  });
  expect(await upTo(-88)).toMatchObject({ code: 2, stderr: expect.stringContaining('--max-throughput') });
});

test('the terminal says what was read, also of a file so long that another thread reads it', async () => {
  const rows = rayleighRows(-90).map(([dbm, pod]) => `${-30 - dbm},${(2.292 * pod).toFixed(4)},0\n`);
  const path = temporaryFile(
    'long.csv',
    `Attenuation (dB),Throughput (MB/s),Status\n${rows.join('').repeat(2000)}50,0,4`,
  );
  const { stdout } = await cli(['analyze', path, '--tx', 1, '--rx', 1, '--nfd', 1, '--source-level', -30]);
  expect(stdout).toMatch(/TIS +−90.00 dBm[^]*What was read from .*long.csv\nFormat +Text in UTF-8, split by commas/);
  expect(stdout).toMatch(/source level of −30.00 dBm[^]*by 8[^]*96,000\nLeft out +1 row flagged in column 3/);
});

test('a file over 100 MB is refused', async () => {
  const path = temporaryFile('large.csv', '');
  truncateSync(path, 101e6);
  expect(await cli(['analyze', path])).toMatchObject({ code: 2, stderr: expect.stringContaining('over 100 MB') });
});

test("reproduce keeps the paper's measured figures apart from the simulated ones", async () => {
  const { json } = await cli(['reproduce', '--fast', '--positions', 12, '--edge', 'sharp', '--json']);
  expect(json.measuredInPaper.rmsDiscrepancyDb).toBeCloseTo(1.01, 2);
  expect(json.simulated.setUps.map(({ nfd }) => nfd).slice(0, 3)).toEqual([2, 4, 7]);
  expect(Math.abs(json.simulated.setUps[1].throughputTisDbm + 86.7)).toBeLessThan(0.5);
  expect(json.table1).toHaveLength(12);
});

test('a curve that is chosen by a number which another has as its band gets a warning', async () => {
  const [header, ...rows] = rayleighCsv(-90).trim().split('\n');
  const text = [`Band,${header}`, ...[2, 4].flatMap((band) => rows.map((row) => `${band},${row}`))].join('\n');
  const flat = ['analyze', temporaryFile('bands.csv', text), '--tx', 1, '--rx', 1, '--nfd', 1, '--json', '--curve'];
  expect((await cli([...flat, 2])).json.warnings).toEqual([expect.stringMatching(/"Band 4". For "Band 2", give/)]);
  expect((await cli([...flat, 1])).json.warnings).toEqual([]);
});
