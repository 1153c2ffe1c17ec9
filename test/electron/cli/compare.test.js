import { expect, test } from 'vitest';
import { cli } from '../../support/cli.js';
import { rayleighCsv } from '../../support/curves.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';

const data = temporaryFolder();
const compare = async (...args) => (await cli(['compare', ...args, '--json'], data)).json;
const near = (value) => expect.toSatisfy((found) => Math.abs(found - value) < 0.45);

test("like set-ups are paired, and the virtual device's 0.8 dB between the bands is found", async () => {
  const id = madeCampaign(data, { bands: [7, 3], bandwidthsMhz: [10, 20], antennas: ['1x2', '2x2'] });
  const { pairs, simulated } = await compare(id, '--by', 'band');
  expect([pairs.length, simulated]).toEqual([4, true]);
  for (const pair of pairs) {
    expect(pair).toMatchObject({ aName: 'Band 3', deltaTisDb: near(0.8), isSignificant: true, alsoDiffers: [] });
    expect(pair.b.analysis).toMatchObject({ band: 7, antennas: pair.a.analysis.antennas, nfd: pair.a.analysis.nfd });
  }
  expect((await compare(id, '--by', 'device')).error.message).toContain('only "Dongle A 0042"');
});

test('what else differs is said, and results with no partner are named', async () => {
  const a = madeCampaign(data, { device: { name: 'A' }, bandwidthsMhz: [10, 20] });
  const b = madeCampaign(data, { device: { name: 'B' }, mcs: 10 });
  expect(await compare(a, b, '--by', 'device')).toMatchObject({
    pairs: [{ alsoDiffers: ['MCS (19 against 10)'] }],
    unpaired: [expect.stringContaining('10 MHz')],
  });
});

test('a reference device over time shows the day on which the chamber lost 1.5 dB', async () => {
  const ids = [-1.5, 0, 0].map((antennaEfficiencyDb, index) =>
    madeCampaign(
      data,
      {},
      { virtual: { seed: 5 + index, antennaEfficiencyDb }, createdAt: `2026-0${5 - index}-10T12:00:00.000Z` },
    ),
  );
  const { drift, pairs } = await compare(...ids, '--by', 'date');
  expect(drift[0].points).toMatchObject([
    { campaign: ids[2] },
    { isSignificant: false },
    { deltaDb: near(1.5), isSignificant: true },
  ]);
  expect(pairs.map(({ bName }) => bName)).toEqual(['2026-04-10', '2026-05-10']);
});

test('kept curves are compared with each other and with a campaign', async () => {
  const keep = (name, band, tisDbm) =>
    cli(
      [
        'analyze',
        temporaryFile('a.csv', rayleighCsv(tisDbm)),
        '--tx',
        1,
        '--rx',
        1,
        '--nfd',
        1,
        '--keep',
        name,
        '--band',
        band,
        '--device',
        'Old',
      ],
      data,
    );
  await keep('three', 3, -90);
  await keep('seven', 7, -88);
  expect(await keep('seven', 7, -70)).toMatchObject({ code: 2, stderr: expect.stringContaining('is taken') });
  expect(await compare('seven', 'three')).toMatchObject({
    simulated: false,
    pairs: [{ deltaTisDb: expect.closeTo(2, 3) }],
  });
  const id = madeCampaign(data, { antennas: ['1x1'], bandwidthsMhz: [10] }, { virtual: { device: 'ideal' } });
  const [pair] = (await compare('seven', id, '--by', 'device')).pairs;
  expect(pair.deltaTisDb).toEqual(near(1.3));
  expect(pair.alsoDiffers).toContain('kind of data (measured against simulated)');
});

test('TIS at BLER is compared only at one error rate, and another model is flagged', async () => {
  const made = (name, changes) =>
    madeCampaign(data, { device: { name }, statedEdge: { riseDb: 1 }, tisBler: 0.05, ...changes });
  const a = made('A');
  const pairWith = async (changes) => (await compare(a, made('B', changes), '--by', 'device')).pairs[0];
  const atBler = ({ differences }) => differences.filter(({ figure }) => figure.includes('BLER'));
  expect(atBler(await pairWith({ statedEdge: { riseDb: 2.5 } }))).toMatchObject([
    { figure: 'TIS at 5 % BLER', deltaDb: expect.closeTo(1.5, 2) },
  ]);
  const unlike = await pairWith({ tisBler: 0.1, frequencyModel: 'rounded' });
  expect(atBler(unlike)).toEqual([]);
  expect(unlike.alsoDiffers).toEqual([
    "receiver model (Real receiver against Paper's ideal receiver)",
    'error rate (5 % BLER against 10 % BLER)',
  ]);
});

test('many devices stand in one table, with whole serials, band 3 beside band 7, for TIS and TRP', async () => {
  const plan = { methods: ['fast', 'trp'], bands: [7, 3], bandwidthsMhz: [10], antennas: ['1x2'] };
  const serials = [10, 9, 11].map((number) => `SN-2026-0000-0000-0000-0000-${number}`);
  const ids = serials.map((serial, index) =>
    madeCampaign(
      data,
      { ...plan, device: { name: 'Router', serial } },
      { virtual: { antennaEfficiencyDb: -2 * index, txEfficiencyDb: -2 * index } },
    ),
  );
  const { bands, devices } = await compare(...ids);
  expect(bands).toEqual(['3', '7']);
  expect(devices.map(({ figure, device }) => `${figure} ${device}`)).toEqual(
    ['TIS at 50 % BLER', 'TRP'].flatMap((figure) => [1, 0, 2].map((index) => `${figure} Router ${serials[index]}`)),
  );
  // Device 9's antenna loses 2 dB more than device 10's, and the virtual receiver is 0.8 dB worse in band 7.
  const lossDb = (row) => devices[row].levels[0].levelDbm - devices[row + 1].levels[0].levelDbm;
  expect([lossDb(0), lossDb(3)]).toEqual([near(2), near(-2)]);
  for (const { levels } of devices.slice(0, 3))
    expect(levels).toMatchObject([
      { band: '3', deltaDb: null },
      { band: '7', deltaDb: near(0.8), isSignificant: true },
    ]);
  const { stdout } = await cli(['compare', ...ids], data);
  expect(stdout).toMatch(new RegExp(`Router ${serials[2]} .* TRP .* dBm ± .* dBm ± .* dB ± `));
});

test('devices measured in one band make a table too, in which a retest has its own row', async () => {
  const ids = ['1', '2', '2'].map((serial) => madeCampaign(data, { device: { name: 'R', serial } }));
  expect((await compare(...ids)).devices.map(({ device }) => device)).toEqual(['R 1', 'R 2', 'R 2']);
  const other = madeCampaign(data, { device: { name: 'R', serial: '3' }, mcs: 10 });
  expect((await cli(['compare', ...ids, other], data)).stdout).toMatch(/R 3 +2026-\S+ \d\d:\d\d .* MCS 10 /);
  expect((await compare(...ids, '--by', 'band')).error.message).toContain('only "7"');
});
