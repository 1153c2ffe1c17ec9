import { expect, test } from 'vitest';
import { fileSettingsSchema } from '../../../shared/files/file-request';
import { readFile } from '../../../shared/files/read-file';
import { readReplayFile } from '../../../shared/files/replay-file';
import { cli } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';

const LEVELS_DBM = Array.from({ length: 20 }, (_, index) => -85.25 - ((7 * index) % 11));
const bytes = (head, row) => Buffer.from([...head, ...LEVELS_DBM.map(row)].join('\n'));
const read = async (head, row) => {
  const { analysis, problem } = await readFile(bytes(head, row), fileSettingsSchema.parse({ kind: 'stepped' }));
  expect(problem).toBeNull();
  expect(analysis.edges.map(({ thresholdDbm }) => thresholdDbm)).toEqual(LEVELS_DBM);
  return analysis.warnings.join(' ');
};

test.each([
  ['Threshold (dBm),', ','],
  ['Threshold (dBm)', ';'],
  ['Threshold (dBm),Note', ',ok'],
  ['Threshold (dBm)', ',ok'],
])('a list of thresholds under "%s" may end its rows with "%s"', async (header, end) => {
  expect(await read([header], (dbm) => dbm + end)).not.toMatch(/Left out/);
});

test.each(['', 'about -85.45', 'about -85.45 dBm', 'NAV'])('a first threshold of "%s" is warned of', async (cell) => {
  expect(await read(['Threshold (dBm)', cell], (dbm) => dbm)).toMatch(/Left out 1 row.*line 2/);
  if (cell.startsWith('about')) return;
  expect(await read(['Position,Threshold (dBm)', `1,${cell}`], (dbm, n) => `${n + 2},${dbm}`)).toMatch(/line 2/);
});

test('a replay keeps two streams in pairs, also past a row that lacks one', async () => {
  const file = bytes(['Stream 1 (dBm),Stream 2 (dBm)'], (dbm, n) => `${dbm},${n === 3 ? 'NAV' : dbm + 1}`);
  const { part, warnings } = await readReplayFile(file, 'two.csv', 'stepped');
  const keptDbm = LEVELS_DBM.toSpliced(3, 1);
  expect(part).toMatchObject({ thresholdsDbm: keptDbm, secondThresholdsDbm: keptDbm.map((dbm) => dbm + 1) });
  expect(warnings).toEqual([expect.stringMatching(/line 5/)]);
});

test.each([
  [{ methods: ['trp'] }, /export of a TRP step/],
  [{ methods: ['fast'], antennas: ['2x2-sm'] }, /two streams/],
])('our own export of %o is not taken for a TIS curve', async (changes, reason) => {
  const data = temporaryFolder();
  await cli(['export', madeCampaign(data, { ...changes, targetUncertaintyDb: 1 }), '--out', `${data}/a.csv`], data);
  const { code, stderr } = await cli(['analyze', `${data}/a.csv`, '--tx', 2, '--rx', 2, '--nfd', 2]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(reason) });
});
