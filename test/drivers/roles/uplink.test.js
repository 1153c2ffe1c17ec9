import { describe, expect, test } from 'vitest';
import { CallDropped, Refused } from '../../../drivers/roles';
import { mean } from '../../../shared/math/stats';
import { CABLE_DB, carrierWith, testerRig } from '../../support/tester-rig.js';
import { never } from '../../support/transcript.js';

const [ANRITSU, CMW] = ['anritsu-mt8820c', 'rs-cmw500'];
const AIR_DB = 32.5;
const UPLINK = { blocks: 12, start: 19, pathLossDb: CABLE_DB };
const BAND_3 = { band: 3, earfcn: 1575, bandwidthMhz: 20 };

const meanDbm = (powersDbm) => 10 * Math.log10(mean(powersDbm.map((dbm) => 10 ** (dbm / 10))));
const near = (valueDb, withinDb = 0.05) => expect.toSatisfy((found) => Math.abs(found - valueDb) <= withinDb);
const swap = (from, to) => (line) => line.replace(from, to);
const sentDbm = async ({ tester }, uplink) =>
  meanDbm(await tester.measurePower({ ...UPLINK, ...uplink }, 200, never)) + CABLE_DB;

describe.each([
  [ANRITSU, {}, 100],
  [CMW, {}, 1000],
  [CMW, { powerReading: 'single' }, 100],
])('the power read by %s with %j', (tester, usual, readingsPerSecond) => {
  const rigFor = (virtual, config, edit) => testerRig({ tester, ...virtual }, { ...usual, ...config }, edit);

  test("is that at its port, follows the allocation, and is not capped by the cell's P-max", async () => {
    const rig = await rigFor({ txPowerDbm: 25.5 }).up();
    expect([await sentDbm(rig), await sentDbm(rig, { blocks: 50, start: 0 })]).toEqual([near(25.5), near(24.5)]);
    await rig.tester.measurePower(UPLINK, 1000, never);
    const powersDbm = [];
    const tookMs = await rig.took(async () => powersDbm.push(...(await rig.tester.measurePower(UPLINK, 1000, never))));
    expect(powersDbm).toHaveLength(readingsPerSecond);
    expect(tookMs).toBeLessThan(1110);
  });

  test('shares one call with counting, whose level, uplink and edge are as before', async () => {
    const rig = await rigFor().up({ antennas: '2x2' });
    for (const cell of [{}, BAND_3]) {
      expect(await rig.tester.retune(carrierWith({ antennas: '2x2', ...cell }), -30, never)).toBe(true);
      const untouched = await rigFor().up({ antennas: '2x2', ...cell });
      const edgeDbm = await untouched.edgeDbm();
      await rig.tester.setLevel(edgeDbm + CABLE_DB - 0.3);
      expect(await sentDbm(rig)).toEqual(near(23));
      expect((await rig.tester.measure(100, never)).ack).toBe(0);
      expect(await rig.edgeDbm()).toBe(edgeDbm);
      expect(await sentDbm(rig)).toEqual(near(23));
    }
    expect(rig.chamber.tally).toEqual({ resets: 1, attaches: 1, retunes: 1 });
  });

  test.each([
    ['clipped', 23, { pathLossDb: CABLE_DB + 35 }],
    ['under-driven', -25, {}],
  ])('is right after a %s start', async (_name, txPowerDbm, uplink) => {
    expect(await sentDbm(await rigFor({ txPowerDbm }).up(), uplink)).toEqual(near(txPowerDbm));
  });

  test.each([
    ['as ranged', 0],
    ['with the floor of the range 15 dB under the mean', tester === CMW ? 15 : 10],
  ])('has the mean of the subframes that the device sent in flat fading, %s', async (_name, shiftDb) => {
    // The tester lacks that much of its span: it is ranged higher than the driver asks.
    const raise = (line) => line.replace(/^(ILVL|.*:ENPower) (.*)/, (_, header, dbm) => `${header} ${+dbm + shiftDb}`);
    const rig = rigFor({ selfStirring: true, loading: 'heavy', coherenceTimeMs: 20 }, {}, raise);
    rig.chamber.isCabled = false;
    await rig.up({ pathLossDb: 35.5 });
    const [radiate, radiated, read] = [rig.chamber.radiate.bind(rig.chamber), [], []];
    rig.chamber.radiate = (...args) => {
      const powersDbm = radiate(...args);
      radiated.push(...powersDbm);
      return powersDbm;
    };
    for (let batch = 0; batch < 100; batch++)
      read.push(...(await rig.tester.measurePower({ blocks: 1, start: 0, pathLossDb: 35.5 }, 200, never)));
    expect(meanDbm(read)).toEqual(near(meanDbm(radiated), 0.04));
    expect(meanDbm(read) + 35.5).toEqual(near(23, 0.5));
  });

  test.each([
    ['dropped-call', CallDropped],
    ['silent-device', /no reading of the device's power in 13 tries/],
  ])('is no number after a %s', async (kind, error) => {
    const rig = await rigFor({ faults: [{ kind, afterBatches: 0 }] }).up();
    await expect(sentDbm(rig)).rejects.toThrow(error);
  });

  test('is no number where no range can hold it', async () => {
    const rig = await rigFor({}, {}, swap(/^(ILVL|.*:ENPower) .*/, '$1 -20')).up({ pathLossDb: AIR_DB });
    await expect(sentDbm(rig)).rejects.toThrow(/in 13 tries \((overdriven|status 2)/);
  });
});

test.each([
  [ANRITSU, /^TPCPAT .*/, 23, 23 - 10],
  [CMW, /.*PMAX .*/, 26, 24],
])('the virtual %s holds the device back without %s', async (tester, command, txPowerDbm, heldDbm) => {
  const config = { uplinkPowerDbm: tester === ANRITSU ? 3 : 23 };
  const rig = await testerRig({ tester, txPowerDbm }, config, swap(command, '*CLS')).up();
  expect(await sentDbm(rig)).toEqual(near(heldDbm));
});

test('a CMW without the trace names the setting that does without it', async () => {
  const rig = await testerRig({ tester: CMW }, {}, swap('PMONitor:CC1', 'UNKNOWN')).up();
  const refusal = await sentDbm(rig).catch((error) => error);
  expect([refusal instanceof Refused, refusal.message]).toEqual([true, expect.stringMatching(/powerReading/)]);
});

test("on TDD the CMW reads only a frame's uplink subframe", async () => {
  const rig = await testerRig({ tester: CMW }).up({ band: 40, earfcn: 39150 });
  expect(await sentDbm(rig)).toEqual(near(23));
  expect(rig.sent.filter((line) => /MSUB|TRACe/.test(line))).toEqual([
    'CONFigure:LTE:MEAS:MEValuation:MSUBframes 2,1,0',
  ]);
});

test("the CMW's reference channels take a power's uplink at the edge, and refuse the middle", async () => {
  const rig = await testerRig({ tester: CMW }, { scheduling: 'rmc' }).up({ mcs: 5 });
  await expect(sentDbm(rig)).rejects.toThrow('cannot start at block 19');
  expect(await sentDbm(rig, { start: 0 })).toEqual(near(23));
});

describe('what the device reports', () => {
  const DEVICE = { imei: '001234567890128', bands: [1, 7, 20] };
  const NOTHING = { imei: null, bands: null };

  test.each([
    [CMW, undefined, DEVICE],
    [CMW, swap(/^SENSe/, 'UNKNOWN'), NOTHING],
    [ANRITSU, undefined, NOTHING],
  ])('%s gives what it knows, and goes on counting (%#)', async (tester, edit, report) => {
    const rig = await testerRig({ tester, ...DEVICE }, {}, edit).up();
    expect(await rig.tester.describeDevice()).toEqual(report);
    expect((await rig.tester.measure(100, never)).ack).toBeGreaterThan(80);
  });

  test.each([ANRITSU, CMW])('on %s it neither moves to nor attaches on a band that it lacks', async (tester) => {
    const rig = await testerRig({ tester, ...DEVICE }).up();
    expect(await rig.tester.retune(carrierWith(BAND_3), -30, never)).toBe(false);
    await rig.tester.setUp(carrierWith(BAND_3), -30, never);
    await expect(rig.tester.connect(never, 100)).rejects.toThrow('did not attach');
  });
});
