import { describe, expect, test } from 'vitest';
import { testerTraitsOf } from '../../../drivers/models';
import { CallDropped, NoAttach, Refused } from '../../../drivers/roles';
import { parsePlan } from '../../../shared/campaign/plan';
import { conditionsFor } from '../../../shared/campaign/step-conditions';
import { stepsOf } from '../../../shared/campaign/steps';
import { planWith } from '../../support/cli.js';
import { CABLE_DB, carrierWith, testerRig } from '../../support/tester-rig.js';
import { never } from '../../support/transcript.js';

// The paper's Table 4, band 7 at MCS 19. The virtual device is 0.8 dB better on band 3.
const [EDGE_10_DBM, EDGE_20_DBM] = [-86.7, -83.4];
const BAND_3 = { band: 3, earfcn: 1575, bandwidthMhz: 20 };
const near = (valueDb) => expect.toSatisfy((found) => Math.abs(found - valueDb) <= 0.16);
const drop = (pattern) => (line) => (pattern.test(line) ? '*CLS' : line);
const swap = (from, to) => (line) => line.replace(from, to);
const [ANRITSU, CMW] = ['anritsu-mt8820c', 'rs-cmw500'];

describe.each([ANRITSU, CMW])('%s', (tester) => {
  const rigFor = (virtual, config, edit) => testerRig({ tester, ...virtual }, config, edit);

  test.each(['1x1', '1x2', '2x2'])('%s by cable has the edge of the device', async (antennas) => {
    const rig = await rigFor().up({ antennas });
    expect(await rig.edgeDbm()).toEqual(near(EDGE_10_DBM));
  });

  test('one attach serves another band, bandwidth and channel, from a level too weak to hear', async () => {
    const rig = await rigFor().up({ antennas: '2x2' });
    const edges = [];
    for (const cell of [BAND_3, { bandwidthMhz: 20 }, { earfcn: 2800 }]) {
      await rig.tester.setLevel(-110);
      expect(await rig.tester.retune(carrierWith({ antennas: '2x2', ...cell }), -25, never)).toBe(true);
      edges.push(await rig.edgeDbm());
    }
    expect(edges).toEqual([EDGE_20_DBM - 0.8, EDGE_20_DBM, EDGE_10_DBM].map(near));
    expect(rig.chamber.tally).toEqual({ resets: 1, attaches: 1, retunes: 3 });
  });

  test('a reset, an attach and a retune take their stated time, and a second receiver none', async () => {
    const { tester: driver, took } = rigFor();
    const seconds = [
      await took(() => driver.setUp(carrierWith(), -30, never)),
      await took(() => driver.connect(never)),
      await took(() => driver.retune(carrierWith(BAND_3), -30, never)),
      await took(() => driver.retune(carrierWith({ ...BAND_3, antennas: '1x2' }), -30, never)),
    ].map((ms) => Math.round(ms / 1000));
    expect(seconds).toEqual([5, 25, 3, 0]);
    await driver.measure(200, never);
    expect((await took(() => driver.measure(200, never))) - 200).toBeLessThanOrEqual(16);
  });

  test.each([
    ['another number of ports', {}, {}, { antennas: '2x2' }],
    ['a handover that fails', { faults: [{ kind: 'handover-fails' }] }, {}, BAND_3],
    ['a bench that does not retune', {}, { retunes: false }, BAND_3],
  ])('%s is no retune', async (_name, virtual, config, cell) => {
    const rig = await rigFor(virtual, config).up();
    expect(await rig.tester.retune(carrierWith(cell), -30, never)).toBe(false);
    expect(rig.chamber.tally.retunes).toBe(0);
  });

  test.each([
    ['refused', swap(/^(DLCHAN 1575|CALL.*HANDover)$/, 'UNKNOWN')],
    ['ignored', drop(/^(DLCHAN 1575|CALL.*HANDover)$/)],
  ])('nor is a handover that is %s', async (_name, edit) => {
    const rig = await rigFor({}, { retuneTimeoutMs: 100 }, edit).up();
    expect(await rig.tester.retune(carrierWith(BAND_3), -30, never)).toBe(false);
  });

  test('a channel that was not taken ends the set-up', async () => {
    const rig = rigFor({}, {}, drop(/(DLCHAN|CHANnel:DL) /));
    await expect(rig.up()).rejects.toThrow('did not take channel 3100');
  });

  test('a level that was not taken is an error, and the next is taken', async () => {
    const rig = await rigFor({ faults: [{ kind: 'level-not-taken', afterBatches: 1 }] }).up();
    await rig.tester.measure(100, never);
    await expect(rig.tester.setLevel(-50)).rejects.toThrow('did not take the level');
    expect(await rig.tester.setLevel(-50)).toEqual(near(-50));
    await expect(rig.tester.setLevel(-150)).rejects.toThrow(/did not take the level|refused/);
  });

  test('RF that stays on is an error, also for a driver that has set nothing up', async () => {
    const rig = await rigFor({ faults: [{ kind: 'rf-off-not-taken' }] }).up();
    const fresh = rig.newDriver();
    await expect(fresh.rfOff()).rejects.toThrow('did not switch its RF off');
    await fresh.rfOff();
    expect(await fresh.callState()).toBe('off');
  });

  test('a silent device is counted as DTX for 5 s, is released, and attaches again', async () => {
    const rig = await rigFor({ faults: [{ kind: 'silent-device', afterBatches: 0 }] }).up();
    const { ack, dtx } = await rig.tester.measure(1000, never);
    expect(ack).toBe(dtx);
    for (let second = 0; second < 4; second++)
      expect(await rig.tester.measure(1000, never)).toEqual({ ack: 0, nack: 0, dtx: 2 * dtx });
    await expect(rig.tester.measure(1000, never)).rejects.toThrow(CallDropped);
    await rig.tester.connect(never);
    expect(await rig.edgeDbm()).toEqual(near(EDGE_10_DBM));
  });

  test('one that is never released comes back when the cell is restarted, with no reset', async () => {
    const rig = await rigFor({ faults: [{ kind: 'silent-device', afterBatches: 0, staysConnected: true }] }).up();
    await rig.tester.measure(20_000, never);
    expect((await rig.tester.measure(200, never)).ack).toBe(0);
    await rig.tester.restartCell(never);
    await rig.tester.connect(never);
    expect(await rig.edgeDbm()).toEqual(near(EDGE_10_DBM));
    expect(rig.chamber.tally).toMatchObject({ resets: 1, attaches: 2 });
  });

  test('a device that misses the first try is no refusal, and comes after a restart', async () => {
    const rig = rigFor({ faults: [{ kind: 'slow-attach' }] }, { attachTimeoutMs: 200 });
    await expect(rig.up()).rejects.toThrow(NoAttach);
    await rig.tester.restartCell(never);
    await rig.tester.connect(never);
    expect(await rig.tester.callState()).toBe('connected');
  });

  test("the input is ranged for a chamber's loss, and is not without it", async () => {
    const count = async (pathLossDb, edit) => {
      const rig = rigFor({}, {}, edit);
      rig.chamber.isCabled = false;
      return (await rig.up({ pathLossDb })).tester.measure(100, never);
    };
    expect((await count(32.5)).ack).toBeGreaterThan(80);
    await expect(count(32.5, drop(/ILVL|INPut|ENP|UMAR/))).rejects.toThrow(/underdriven|status 3/);
    await expect(count(50)).rejects.toThrow(/overdriven|status 2/);
  });

  test('a setting that is only preferred may be refused', async () => {
    const rig = await rigFor({}, {}, swap(/^(CFI|TPCPAT|.*OSYNch|.*POFFset) /, 'UNKNOWN ')).up({ antennas: '2x2' });
    expect(await rig.edgeDbm()).toEqual(near(EDGE_10_DBM));
  });

  test('a cross-check that goes unanswered is asked once, and ends nothing', async () => {
    const rig = await rigFor({}, {}, swap(/^(BANDWIDTH|TPUT|.*BANDwidth:PCC:DL)\?$/, 'UNKNOWN?')).up();
    expect(await rig.tester.retune(carrierWith(BAND_3), -30, never)).toBe(true);
    expect(await rig.edgeDbm()).toEqual(near(EDGE_20_DBM - 0.8));
    expect(rig.sent.filter((line) => line === 'UNKNOWN?')).toHaveLength(tester === CMW ? 1 : 2);
  });

  test.each([0, 3])('a bench with a two-port offset of %d dB reads right', async (twoPortOffsetDb) => {
    const rig = await rigFor({}, { twoPortOffsetDb }).up({ antennas: '2x2' });
    const plan = parsePlan(planWith({ antennas: ['2x2'], methods: ['conducted'] }));
    const { pathLossDb } = conditionsFor(stepsOf(plan, 'light')[0], plan, rig.bench, testerTraitsOf(rig.bench));
    expect((await rig.edgeDbm()) + CABLE_DB - pathLossDb).toEqual(near(EDGE_10_DBM));
  });
});

test.each([
  ['P_A of 0 dB on two ports', CMW, { antennas: '2x2' }, swap('N3DB', 'ZERO'), -3],
  ['no P_A', ANRITSU, { antennas: '2x2' }, drop(/^PDSCH_P/), -3],
  ['RX_DIVERSITY', ANRITSU, { antennas: '1x2' }, swap('SINGLE', 'RX_DIVERSITY'), -3],
  ['no uplink allocation', CMW, {}, drop(/UDCHannels:UL/), -1.5],
  ['the uplink of TESTPRM', ANRITSU, {}, drop(/^UL/), 1.5],
])('%s would move the edge on the virtual %s', async (_name, tester, cell, edit, errorDb) => {
  const rig = await testerRig({ tester }, {}, edit).up({ bandwidthMhz: 20, ...cell });
  expect(await rig.edgeDbm()).toEqual(near(EDGE_20_DBM + errorDb));
});

test('an Anritsu that stays at the MCS of its preset gives no counts', async () => {
  const rig = await testerRig({ tester: ANRITSU }, {}, drop(/^DLIMCS1/)).up();
  await expect(rig.tester.measure(200, never)).rejects.toThrow('is sending 3.95 Mbit/s, which is not MCS 19');
});

test.each([
  // 3GPP TS 36.101 table A.3.2-1 gives the first two.
  [CMW, { scheduling: 'rmc' }, 10, 900, 3.9528],
  [CMW, { scheduling: 'rmc' }, 5, 900, 1.9528],
  [CMW, {}, 10, 1000, null],
  [ANRITSU, {}, 10, 900, 3.9528],
  [ANRITSU, {}, 5, 800, 1.7728],
  [ANRITSU, { subframes: 'all' }, 10, 1000, null],
])('%s with %j at %d MHz sends %d blocks a second', async (tester, config, bandwidthMhz, blocks, maximumMbps) => {
  const rig = await testerRig({ tester }, config).up({ bandwidthMhz, mcs: 5 });
  expect(await rig.tester.measure(1000, never)).toEqual({ ack: blocks, nack: 0, dtx: 0 });
  const plan = parsePlan(planWith({}));
  const step = { ...stepsOf(plan, 'light')[0], bandwidthMhz, mcs: 5 };
  expect(conditionsFor(step, plan, rig.bench, testerTraitsOf(rig.bench)).maxThroughputMbps).toBe(maximumMbps);
});

test("the CMW's reference channels take MCS 0, and name the MCS in place of one they lack", async () => {
  const rig = await testerRig({ tester: CMW }, { scheduling: 'rmc' }).up({ mcs: 0 });
  expect(rig.sent).toContain('CONFigure:LTE:SIGN:CONNection:PCC:RMC:DL N50,QPSK,ZERO');
  const refusal = await rig.up({ mcs: 19 }).catch((error) => error);
  expect(refusal).toBeInstanceOf(Refused);
  expect(refusal.message).toMatch(/no reference channel for MCS 19 at 10 MHz. Use MCS 26/);
});

test.each([
  [{ band: 20, earfcn: 6300, bandwidthMhz: 15 }, 'N20,QPSK,KEEP', 'P11'],
  [{ band: 12, earfcn: 5095, bandwidthMhz: 5 }, 'N20,QPSK,KEEP', 'HIGH'],
  [{ band: 13, earfcn: 5230 }, 'N20,QPSK,KEEP', 'LOW'],
])('the uplink RMC of %j is %s at %s', async (cell, rmc, position) => {
  const { sent } = await testerRig({ tester: CMW }, { scheduling: 'rmc' }).up({ ...cell, mcs: 5 });
  expect(sent.filter((line) => /RMC.*:UL/.test(line)).map((line) => line.split(' ')[1])).toEqual([rmc, position]);
});
