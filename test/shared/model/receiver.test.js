import { describe, expect, test } from 'vitest';
import { range, rms } from '../../../shared/math/stats';
import { informationOf, operatingPointDb } from '../../../shared/model/information';
import { podModel } from '../../../shared/model/pod';
import { modelledLinkFrom, receiverModel, selectivityLosses } from '../../../shared/model/receiver';
import { curveCsv, decoderSetUps, importedSetUp } from '../../support/decoder.js';
import { has } from '../../support/needs.js';

const setUp = { tx: 1, rx: 1, mcs: 19, bandwidthMhz: 20, delaySpreadNs: 210 };

test('QPSK carries half a bit at 0.187 dB, the known limit of binary signalling at rate 1/2', () => {
  expect(informationOf(5)(0.187)).toBeCloseTo(0.5, 3);
});

test("no modulation carries more than Shannon's bound, and each ends at one bit for each coded bit", () => {
  for (const [mcs, bits] of [
    [5, 2],
    [12, 4],
    [19, 6],
  ]) {
    for (const snrDb of range(40).map((index) => index - 10))
      expect(bits * informationOf(mcs)(snrDb)).toBeLessThan(Math.log2(1 + 10 ** (snrDb / 10)));
    expect(informationOf(mcs)(35)).toBeCloseTo(1, 5);
  }
});

test("the operating points and losses are those of the method's prototype", () => {
  expect(operatingPointDb(19, 10)).toBeCloseTo(10.7, 1);
  expect(operatingPointDb(5, 10)).toBeCloseTo(-0.3, 1);
  expect(receiverModel(setUp).selectivityLossDb).toBeCloseTo(1.87, 1);
  expect(receiverModel({ ...setUp, tx: 2, rx: 2, bandwidthMhz: 10 }).selectivityLossDb).toBeCloseTo(0.41, 1);
});

test("in flat fading there is no loss, and the curve is Rayleigh's", () => {
  const receiver = receiverModel({ ...setUp, bandwidthMhz: 1.4, delaySpreadNs: 0.1 });
  expect(receiver.selectivityLossDb).toBe(0);
  for (const overDb of range(60).map((index) => index / 2 - 8))
    expect(podModel({ receiver }).pod(overDb)).toBeCloseTo(Math.exp(-(10 ** (-overDb / 10))), 3);
});

test('a set-up gives the same table every time', () => {
  const small = { ...setUp, bandwidthMhz: 5, delaySpreadNs: 30 };
  expect(receiverModel(small)).toEqual(receiverModel(small));
});

test('the loss grows with bandwidth and with delay spread', () => {
  const { byBandwidth, byDelaySpread } = selectivityLosses({ ...setUp, delaySpreadNs: 60, bandwidthMhz: 5 });
  for (const curve of [byBandwidth, byDelaySpread])
    curve.slice(1).forEach(({ lossDb }, index) => expect(lossDb).toBeGreaterThan(curve[index].lossDb));
});

test("an MCS asks for the real receiver, and a stated N_fd for the paper's", () => {
  const stated = { tx: 1, rx: 1, bandwidthMhz: 10, coherenceBandwidthMhz: 9 };
  expect(modelledLinkFrom({ ...stated, mcs: 19 })).toMatchObject({ nfd: 1, receiver: { mcs: 19 } });
  expect(modelledLinkFrom(stated)).toEqual({ tx: 1, rx: 1, nfd: 1 });
  expect(modelledLinkFrom({ ...stated, mcs: 19, nfd: 3 })).toEqual({ tx: 1, rx: 1, nfd: 3 });
  expect(() => modelledLinkFrom({ tx: 1, rx: 1, mcs: 19 })).toThrow(/real-receiver model needs the bandwidth/);
  expect(() => modelledLinkFrom({ ...stated, mcs: 19, bandwidthMhz: 7 })).toThrow(/an LTE bandwidth is one of/);
});

describe.runIf(has.labData)('an independent decoder behind lossless antennas', () => {
  test('its 33 curves give its TIS, no loss in the antennas, and its net gain, each within its ±', async () => {
    const errors = { efficiency: [], gain: [] };
    for (const truth of decoderSetUps()) {
      const read = await importedSetUp(truth, curveCsv(truth, 0.5));
      expect(read.warnings, truth.file).toEqual([]);
      expect(Math.abs(read.tisDbm - truth.tisDbm), truth.file).toBeLessThan(Math.min(0.25, read.uncertaintyDb));
      expect(read.uncertaintyDb, truth.file).toBeLessThan(0.6);
      expect(Math.abs(read.efficiencyDb), truth.file).toBeLessThan(Math.min(0.5, 1.2 * read.efficiencyUncertaintyDb));
      errors.efficiency.push(read.efficiencyDb);
      errors.gain.push(read.netDiversityGainDb - truth.netDiversityGainDb);
    }
    expect(errors.gain).toHaveLength(33);
    expect(rms(errors.efficiency)).toBeLessThan(0.25);
    expect(rms(errors.gain)).toBeLessThan(0.3);
  });
});
