import { expect, test } from 'vitest';
import { virtualOptionsSchema } from '../../../drivers/bench-file';
import { VirtualChamber } from '../../../drivers/virtual/chamber';
import { VIRTUAL_INDEPENDENT_POSITIONS } from '../../../shared/bench/virtual-options';
import { mean, range, standardDeviation } from '../../../shared/math/stats';

const CELL = { band: 7, earfcn: 3100, bandwidthMhz: 5, antennas: '1x1', mcs: 19 };

function turningField(options = {}) {
  const chamber = new VirtualChamber(virtualOptionsSchema.parse({ selfStirring: true, ...options }));
  return (atMs) => [...chamber.channelFor(CELL).at(chamber.anglesDeg(atMs), 0)];
}

test('the field depends on the positions alone', () => {
  const field = turningField();
  const first = field(1234);
  for (const atMs of range(500)) field(100 * atMs);
  expect(field(1234)).toEqual(first);
  expect(turningField({ seed: 2 })(1234)).not.toEqual(first);
});

test('its correlation falls to 0.5 in 40 ms and dies away without ringing', () => {
  const field = turningField({ subchannels: 8 });
  const correlation = (lagMs) =>
    mean(
      range(2500).map((index) => {
        const [now, later] = [field(137 * index), field(137 * index + lagMs)];
        return 2 * mean(now.map((value, part) => value * later[part]));
      }),
    );
  expect(correlation(0)).toBeCloseTo(1, 1);
  expect(correlation(4)).toBeGreaterThan(0.96);
  expect(Math.abs(correlation(40) - 0.5)).toBeLessThan(0.025);
  for (const lagMs of [140, 200, 400]) expect(Math.abs(correlation(lagMs))).toBeLessThan(0.025);
});

test.each([
  ['ideal', 'iid'],
  ['ideal', 'exponential'],
  ['information', 'exponential'],
])("the %s device's %s channel is Rayleigh at each frequency", (device, channel) => {
  const field = turningField({ device, channel });
  const powers = range(4000).map((index) => Math.hypot(...field(87 * index).slice(0, 2)) ** 2);
  for (const level of [0.1, 1, 2]) {
    expect(Math.abs(mean(powers.map((power) => Number(power > level))) - Math.exp(-level))).toBeLessThan(0.025);
  }
});

test('a stirring cycle repeats, and holds as many independent states as the calibration states', () => {
  const field = turningField({ subchannels: 100 });
  const cycleMs = 352_000;
  field(500 + cycleMs).forEach(
    (value, index, all) => index < 4 && expect(all[index]).toBeCloseTo(field(500)[index], 6),
  );
  const totals = new Float64Array(100);
  for (let atMs = 0; atMs < cycleMs; atMs += 20)
    field(atMs).forEach((value, index) => (totals[index >> 1] += (value * value * 20) / cycleMs));
  const states = 1 / standardDeviation([...totals]) ** 2;
  expect(states / VIRTUAL_INDEPENDENT_POSITIONS).toBeGreaterThan(0.7);
  expect(states / VIRTUAL_INDEPENDENT_POSITIONS).toBeLessThan(1.5);
});
