import { spawnSync } from 'node:child_process';
import { afterAll, expect, test } from 'vitest';
import { Random } from '../../shared/math/random';
import { median, range } from '../../shared/math/stats';
import { CLI } from '../support/cli.js';
import { removeTemporaryFolders, temporaryFile, temporaryFolder } from '../support/folders.js';
import { figure, secondsOf } from './figure.js';

afterAll(removeTemporaryFolders);

const SPLIT = `require('node:fs').readFileSync(process.argv[1], 'utf8').split('\\n').map((line) => line.split(process.argv[2]))`;
const FLAT = ['--tx', '1', '--rx', '1', '--nfd', '1'];

/** Each from start to exit, the median of three runs that take turns. */
async function timed(path, delimiter, options, command = 'analyze') {
  const analyze = ['--max-old-space-size=512', CLI, command, path, ...options, '--json', '--data', temporaryFolder()];
  const [seconds, splitSeconds] = [[], []];
  let output;
  while (seconds.length < 3) {
    seconds.push(await secondsOf(() => (output = spawnSync(process.execPath, analyze, { maxBuffer: 1e9 }).stdout)));
    splitSeconds.push(await secondsOf(() => spawnSync(process.execPath, ['-e', SPLIT, path, delimiter])));
  }
  return { json: JSON.parse(output), seconds: median(seconds), ratio: median(seconds) / median(splitSeconds) };
}

const random = new Random(1);
const podAt = (levelDbm) => Math.exp(-(10 ** ((-90 - levelDbm) / 10)));
const sweptDbm = (row) => -102 + (row % 96) / 2;
const mbpsAt = (levelDbm) => (18.336 * podAt(levelDbm) * (0.98 + 0.04 * random.uniform())).toFixed(3);

const KINDS = {
  'sweeps of throughput': ['Power (dBm),Throughput (Mbps)', (row) => [sweptDbm(row), mbpsAt(sweptDbm(row))]],
  'every level another': [
    'Power (dBm),Throughput (Mbps)',
    () => ((levelDbm) => [levelDbm.toFixed(5), mbpsAt(levelDbm)])(-102 + 48 * random.uniform()),
  ],
  'counts with a time and a status, and decimal commas': [
    'Time;Power (dBm);Status;ACK;NACK',
    (row) => {
      const pod = podAt(sweptDbm(row));
      const ack = Math.min(
        200,
        Math.max(0, Math.round(200 * pod + Math.sqrt(200 * pod * (1 - pod)) * random.normal())),
      );
      return [new Date(1e12 + 200 * row).toISOString(), `${sweptDbm(row)}`.replace('.', ','), 'OK', ack, 200 - ack];
    },
  ],
};

function fileOf([header, cellsAt], rows) {
  const delimiter = /[,;]/.exec(header)?.[0] ?? ',';
  const text = [header, ...range(rows).map((row) => cellsAt(row).join(delimiter))].join('\n');
  return [temporaryFile('long.csv', text), delimiter];
}

test.each(Object.entries(KINDS))('a million rows: %s', async (name, kind) => {
  const [tenth, whole] = [await timed(...fileOf(kind, 1e5), FLAT), await timed(...fileOf(kind, 1e6), FLAT)];
  expect(whole.json).toMatchObject({ tisDbm: expect.closeTo(-90, 1), read: { rowsUsed: 1e6 } });
  figure(`A million rows, ${name}`, whole.seconds, 's');
  figure('… over Node splitting the text', whole.ratio, 'times', { atMost: 8 });
  figure('… over a tenth of the rows', whole.seconds / tenth.seconds, 'times', { atMost: 12 });
});

const fadeDb = () => 10 * Math.log10(-Math.log(random.uniform()));
const fieldPart = () => (Math.sqrt(1e-3 / 2) * random.normal()).toExponential(5);

test.each([
  [
    'stepped thresholds',
    ['Position,Threshold (dBm)', (row) => [row + 1, (-90 - fadeDb()).toFixed(2)]],
    [['--kind', 'stepped']],
    { tisDbm: expect.closeTo(-90, 1), positions: 1e6 },
  ],
  [
    'thresholds with no other column',
    ['Threshold (dBm)', () => [(-90 - fadeDb()).toFixed(2)]],
    [['--kind', 'stepped']],
    { tisDbm: expect.closeTo(-90, 1), positions: 1e6 },
  ],
  [
    'power samples with no other column',
    ['Power (dBm)', () => [(-10 + fadeDb()).toFixed(2)]],
    [['--kind', 'trp']],
    { trpDbm: expect.closeTo(-10, 1), read: { rowsUsed: 1e6 } },
  ],
  [
    'power samples',
    ['Position,Power (dBm)', (row) => [row + 1, (-10 + fadeDb()).toFixed(2)]],
    [['--kind', 'trp']],
    { trpDbm: expect.closeTo(-10, 1), read: { rowsUsed: 1e6 } },
  ],
  [
    "a cable's loss",
    ['Frequency (MHz),Loss (dB)', (row) => [(500 + row / 200).toFixed(3), Math.sqrt(1 + row / 2e5).toFixed(3)]],
    [['--cable-loss'], 'inspect'],
    { cableLoss: expect.arrayContaining([{ frequencyMhz: 500, lossDb: 1 }]), read: { rowsUsed: 1e6 } },
  ],
  [
    "all of a chamber's positions",
    [
      'Position,Freq (MHz),S21 re,S21 im',
      (row) => [1 + Math.floor(row / 1000), 2000 + (row % 1000), fieldPart(), fieldPart()],
    ],
    [[], 'calibrate'],
    { transferDb: expect.closeTo(-30, 1), positions: 1000 },
  ],
])('a million rows: %s', async (name, kind, command, truth) => {
  const { json, seconds, ratio } = await timed(...fileOf(kind, 1e6), ...command);
  expect(json).toMatchObject(truth);
  figure(`A million rows, ${name}`, seconds, 's');
  figure('… over Node splitting the text', ratio, 'times', { atMost: 8 });
});

test('a file of nearly 100 MB', async () => {
  const { json, seconds, ratio } = await timed(...fileOf(KINDS['sweeps of throughput'], 8e6), FLAT);
  expect(json.tisDbm).toBeCloseTo(-90, 1);
  figure('Eight million rows', seconds, 's');
  figure('… over Node splitting the text', ratio, 'times');
});

test('one line of 50 MB', async () => {
  const { json, seconds, ratio } = await timed(temporaryFile('line.csv', '-90.5,1.5,'.repeat(5e6)), ',', FLAT);
  expect(json.error.message).toContain('Line 1 is over 1 MB long');
  figure('One line of 50 MB is refused in', seconds, 's');
  figure('… over Node splitting the text', ratio, 'times', { atMost: 4 });
});
