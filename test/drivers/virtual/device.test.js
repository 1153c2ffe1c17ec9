import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { VirtualChamber } from '../../../drivers/virtual/chamber';
import { thresholdDbm, trueTisAtBlerDbm, trueTisDbm } from '../../../drivers/virtual/device';
import { InformationDecoder } from '../../../drivers/virtual/information-decoder';
import { Subcarriers } from '../../../drivers/virtual/subcarriers';
import { VIRTUAL_CABLE_LOSS_DB, VIRTUAL_LOADINGS } from '../../../shared/bench/virtual-options';
import { findZero } from '../../../shared/math/solve';
import { mean, range, rms, sum } from '../../../shared/math/stats';
import { has, labFile } from '../../support/needs.js';

const CELL = { band: 7, earfcn: 3100, bandwidthMhz: 10, antennas: '1x2', mcs: 19 };
const optionsOf = (virtual) => parseBench({ virtual }).virtual;
const chamberOf = (virtual) => new VirtualChamber(optionsOf(virtual));

test.each([
  [{}, 'information', 'exponential'],
  [{ channel: 'exponential' }, 'information', 'exponential'],
  [{ channel: 'iid' }, 'ideal', 'iid'],
  [{ subchannels: 3 }, 'ideal', 'iid'],
  [{ device: 'ideal' }, 'ideal', 'iid'],
  [{ device: 'ideal', channel: 'exponential' }, 'ideal', 'exponential'],
])('%j is the %s device in the %s channel, also when saved and opened', (virtual, device, channel) => {
  const bench = parseBench({ virtual });
  expect(bench.virtual).toMatchObject({ device, channel });
  expect(parseBench(JSON.parse(JSON.stringify(bench)))).toEqual(bench);
});

test('a whole bench that was saved with no device keeps the ideal one', () => {
  const saved = JSON.parse(JSON.stringify(parseBench({ virtual: { channel: 'exponential' } })));
  delete saved.virtual.device;
  expect(parseBench(saved).virtual).toMatchObject({ device: 'ideal', channel: 'exponential' });
});

test.each([
  [{ device: 'information', channel: 'iid' }, /virtual.device: .*needs a channel with a delay profile/],
  [{ device: 'information', subchannels: 2 }, /needs a channel with a delay profile/],
  [{ edge: 7 }, /0.1 to 6/],
  [{ edge: 'blunt' }, /soft, sharp, paper, shoulder/],
])('%j is refused', (virtual, reason) => expect(() => optionsOf(virtual)).toThrow(reason));

test.each([
  ['iid', [425, 461, 740, 634]],
  ['exponential', [450, 595, 486, 434]],
])('the ideal device in the %s channel gives the counts of the released version', (channel, acks) => {
  const chamber = chamberOf({ device: 'ideal', seed: 5, selfStirring: true, channel, edge: 'paper' });
  expect(acks.map(() => chamber.transmit(CELL, -57, 1000).ack)).toEqual(acks);
});

test.each([0.2, 3])('by cable, an edge of %s dB has 50 and 95 percent that far apart', (edge) => {
  const chamber = chamberOf({ edge });
  chamber.isCabled = true;
  const shareAt = (levelDbm) => chamber.transmit(CELL, levelDbm + VIRTUAL_CABLE_LOSS_DB, 40_000).ack / 40_000;
  expect(Math.abs(shareAt(-86.7) - 0.5)).toBeLessThan(0.008);
  expect(Math.abs(shareAt(-86.7 + edge) - 0.95)).toBeLessThan(0.004);
  expect(trueTisAtBlerDbm(CELL, { edge }, 0.05) - trueTisDbm(CELL, { edge })).toBeCloseTo(edge, 4);
});

test.each([0, 9, 19, 28])('at MCS %i the threshold is where the mean information is that by cable', (mcs) => {
  const cell = { ...CELL, mcs };
  const decoder = new InformationDecoder(cell, 4);
  const flatPowerOf = (powers) => decoder.flatPower(Float64Array.from(powers.flatMap((each) => [0, Math.sqrt(each)])));
  expect(flatPowerOf([0.3, 0.3, 0.3, 0.3])).toBeCloseTo(0.3, 9);
  const points = mcs <= 9 ? 4 : 64;
  const held = (snr) => Math.log2(1 + snr) - Math.log2(1 + (snr / points) ** 2) / 2;
  const bits = (snr) => held(Math.min(snr, points ** 2));
  const snr = 10 ** ((thresholdDbm(cell) + 174 - 7) / 10) / 9e6;
  const powers = [0.001, 0.2, 1, 6];
  const overDb = findZero(
    (db) => mean(powers.map((each) => bits(snr * each * 10 ** (db / 10)))) - bits(snr),
    -30,
    60,
    1e-6,
  );
  expect(-10 * Math.log10(flatPowerOf(powers))).toBeCloseTo(overDb, 2);
});

test.each([30, 210])('subcarriers correlate as a delay spread of %i ns makes them', (delaySpreadNs) => {
  const subcarriers = new Subcarriers(1, 12, 18, delaySpreadNs);
  const size = 2 * subcarriers.components;
  const columns = range(size / 2).map((one) => [
    ...subcarriers.from(Float64Array.from(range(size), (at) => at === 2 * one)),
  ]);
  const found = range(12).flatMap((a) =>
    range(12).map((b) =>
      Math.hypot(
        sum(columns.map((h) => h[2 * a] * h[2 * b] + h[2 * a + 1] * h[2 * b + 1])),
        sum(columns.map((h) => h[2 * a + 1] * h[2 * b] - h[2 * a] * h[2 * b + 1])),
      ),
    ),
  );
  const wanted = range(12).flatMap((a) =>
    range(12).map((b) => 1 / Math.hypot(1, 2 * Math.PI * 1.5e-3 * (a - b) * delaySpreadNs)),
  );
  wanted.sort((a, b) => a - b);
  found.sort((a, b) => a - b).forEach((each, index) => expect(each).toBeCloseTo(wanted[index], 4));
});

test('the true TIS is the harmonic mean of the levels at which the stepped device starts to decode', () => {
  const cell = { ...CELL, bandwidthMhz: 20 };
  const virtual = { loading: 'empty', edge: 'sharp', antennaEfficiencyDb: -2 };
  const chamber = chamberOf(virtual);
  const inverses = range(1500).map((place) => {
    chamber.axes.forEach((axis, index) => axis.seek(place * [17.3, 23.9, 13.1][index]));
    chamber.clock.advance(5000);
    const testerDbm = findZero((dbm) => chamber.transmit(cell, dbm, 1).ack - 0.5, -70, -40, 0.01);
    return 10 ** ((VIRTUAL_LOADINGS.empty.pathLossDb - testerDbm) / 10);
  });
  expect(Math.abs(-10 * Math.log10(mean(inverses)) - trueTisDbm(cell, virtual))).toBeLessThan(0.1);
  expect(trueTisDbm(cell, virtual) - trueTisDbm(cell, { ...virtual, device: 'ideal' })).toBeGreaterThan(0.7);
});

test.skipIf(!has.labData)("its selectivity loss is near that of an LTE decoder's 33 set-ups", () => {
  const lines = readFileSync(labFile('lte-decoder/expected.csv'), 'utf8').trim().split('\n').slice(1);
  const errorsDb = lines.map((line) => {
    const [, antennas, mcs, mhz, delaySpreadNs, , , lossDb] = line.split(',');
    const cell = { ...CELL, antennas, mcs: Number(mcs), bandwidthMhz: Number(mhz) };
    const loading = { 30: 'heavy', 60: 'light', 210: 'empty' }[delaySpreadNs];
    return trueTisDbm(cell, { loading }) - trueTisDbm(cell, { device: 'ideal' }) - Number(lossDb);
  });
  expect(errorsDb).toHaveLength(33);
  expect(rms(errorsDb)).toBeLessThan(0.2);
  expect(Math.max(...errorsDb.map(Math.abs))).toBeLessThan(0.5);
});
