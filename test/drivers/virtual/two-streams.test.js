import { expect, test } from 'vitest';
import { VirtualChamber } from '../../../drivers/virtual/chamber';
import { trueStreamLevelDbm } from '../../../drivers/virtual/device';
import { TwoStreamDecoder } from '../../../drivers/virtual/two-stream-decoder';
import { chamberOptionsSchema } from '../../../shared/bench/virtual-options';
import { podOf } from '../../../shared/lte/batch';
import { range } from '../../../shared/math/stats';

const CELL = { band: 7, earfcn: 3100, bandwidthMhz: 10, antennas: '2x2-sm', mcs: 19 };
const chamberWith = (options) => new VirtualChamber(chamberOptionsSchema.parse({ selfStirring: true, ...options }));

test('the receiver parts orthogonal streams at no loss, and alike ones not at all', () => {
  const gainOf = (...response) => new TwoStreamDecoder(CELL).flatPower(Float64Array.from(response));
  expect(gainOf(1, 0, 0, 0, 0, 0, 1, 0)).toBeCloseTo(0.5, 3);
  expect(gainOf(1, 0, 0, 1, 0, 1, 1, 0)).toBeCloseTo(1, 3);
  expect(gainOf(1, 0, 1, 0, 1, 0, 1, 0)).toBe(0);
});

test('it loses what an MMSE receiver does where the streams overlap', () => {
  // Columns of unit length that correlate by 0.6: at an SNR s for each, the SINR is s − 0.36·s² / (1 + s).
  const gain = new TwoStreamDecoder(CELL).flatPower(Float64Array.from([1, 0, 0.6, 0, 0, 0, 0.8, 0]));
  const needed = 10 ** ((-86.7 - (-114 + 10 * Math.log10(9) + 7)) / 10);
  const snr = needed / (2 * gain);
  expect((snr - (0.36 * snr ** 2) / (1 + snr)) / needed).toBeCloseTo(1, 2);
});

test('the stirred device gives 70 % at its true 70 % level', () => {
  const options = { loading: 'heavy', coherenceTimeMs: 8, antennaEfficiencyDb: -2 };
  const counts = chamberWith(options).transmit(CELL, trueStreamLevelDbm(CELL, options, 0.7) + 35.5, 60_000);
  expect(Math.abs(podOf([counts]) - 0.7)).toBeLessThan(0.015);
});

const replay = {
  thresholdsDbm: range(10).map((row) => -89 + row),
  secondThresholdsDbm: range(10).map((row) => -85 + row),
};

test("a replay plays each stream's own thresholds", () => {
  const { streams } = chamberWith({ replay, edge: 'sharp' }).transmit(CELL, -82.5 + 32.5, 500);
  expect(streams.map((each) => podOf([each]))).toEqual([0.7, 0.3]);
  expect(trueStreamLevelDbm(CELL, { replay, edge: 'sharp' }, 0.475)).toBeCloseTo(-83, 1);
});

test('a replay is refused for another number of streams, or with rows that do not pair', () => {
  const { thresholdsDbm } = replay;
  expect(() => chamberWith({ replay }).transmit({ ...CELL, antennas: '2x2' }, -50, 10)).toThrow('for two streams');
  expect(() => chamberWith({ replay: { thresholdsDbm } }).transmit(CELL, -50, 10)).toThrow('for one stream');
  expect(() => chamberWith({ replay: { ...replay, thresholdsDbm: [...thresholdsDbm, -80] } })).toThrow('same number');
});
