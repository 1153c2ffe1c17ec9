import { expect, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { VirtualChamber } from '../../../drivers/virtual/chamber';
import { trueTisAtBlerDbm, trueTisDbm } from '../../../drivers/virtual/device';
import { VIRTUAL_CABLE_LOSS_DB, VIRTUAL_LOADINGS } from '../../../shared/bench/virtual-options';
import { findZero } from '../../../shared/math/solve';
import { range } from '../../../shared/math/stats';

const CELL = { band: 7, earfcn: 3100, bandwidthMhz: 10, antennas: '1x2', mcs: 19 };
const { pathLossDb } = VIRTUAL_LOADINGS.light;
const ROWS_DBM = range(20).map((row) => row - 100);
const CURVE = [
  [-91, 0],
  [-90, 0.5],
  [-88, 0.95],
  [-87, 1],
];

const benchOf = (replay, virtual) =>
  parseBench({ virtual: { ...virtual, replay: { thresholdsDbm: ROWS_DBM, ...replay } } });
const chamberOf = (replay, virtual) => new VirtualChamber(benchOf(replay, virtual).virtual);
const shareAt = (chamber, testerDbm) => chamber.transmit(CELL, testerDbm, 40_000).ack / 40_000;

/** Six subframes find the row that a sharp edge is playing. */
const rowDbm = (chamber) =>
  Math.round(findZero((dbm) => chamber.transmit(CELL, dbm + pathLossDb, 1).ack - 0.5, -104.1, -78, 0.5));

function rowsPlayed(count, everyMs, virtual) {
  const chamber = chamberOf({}, { edge: 'sharp', selfStirring: true, ...virtual });
  return range(count).map((index) => {
    chamber.clock.advance(index * everyMs - chamber.clock.nowMs);
    return rowDbm(chamber);
  });
}

test('while the stirrers turn, each pass plays every row once, for 50 ms, in an order of its own', () => {
  const rows = rowsPlayed(60, 50);
  const passes = [0, 20, 40].map((first) => rows.slice(first, first + 20));
  for (const pass of passes) expect([...pass].sort((a, b) => a - b)).toEqual(ROWS_DBM);
  expect(new Set(passes.map(String)).size).toBe(3);
  expect(rowsPlayed(120, 25)).toEqual(rows.flatMap((row) => [row, row]));
  expect(rowsPlayed(60, 500, { coherenceTimeMs: 400 })).toEqual(rows);
  expect(rowsPlayed(60, 50, { seed: 2 })).not.toEqual(rows);
});

test('in a still field the row follows the positions and the antenna alone', () => {
  const chamber = chamberOf({}, { edge: 'sharp' });
  const rowAt = (place) => {
    chamber.antenna = place % 3;
    chamber.axes.forEach((axis, index) => axis.seek(Math.floor(place / 3) * [17.3, 23.9, 13.1][index]));
    chamber.clock.advance(5000);
    return rowDbm(chamber);
  };
  const rows = range(300).map(rowAt);
  expect(range(300).reverse().map(rowAt).reverse()).toEqual(rows);
  expect(new Set(rows)).toEqual(new Set(ROWS_DBM));
  expect(rows.filter((row, place) => row === rows[place + 1]).length).toBeLessThan(30);
});

test('the conducted curve is played by cable, and is the edge about each row', () => {
  const chamber = chamberOf({ thresholdsDbm: Array(10).fill(-80), conducted: CURVE }, { antennaEfficiencyDb: -3 });
  for (const [isCabled, offsetDb] of [
    [true, VIRTUAL_CABLE_LOSS_DB],
    [false, pathLossDb + 10 + 3],
  ]) {
    chamber.isCabled = isCabled;
    for (const [levelDbm, share] of CURVE)
      expect(Math.abs(shareAt(chamber, levelDbm + offsetDb) - share)).toBeLessThan(0.008);
  }
});

test('the true TIS counts a row too deep to measure, and allows for the error rate of the rows', () => {
  const replay = { thresholdsDbm: [...Array(5).fill(-80), ...Array(5).fill(null)], conducted: CURVE };
  expect(trueTisDbm(CELL, { replay })).toBeCloseTo(-76.99, 2);
  expect(trueTisAtBlerDbm(CELL, { replay }, 0.05)).toBeCloseTo(-74.99, 2);
  expect(trueTisDbm(CELL, { replay: { ...replay, bler: 0.05 } })).toBeCloseTo(-78.99, 2);
  const chamber = chamberOf({ ...replay, bler: 0.05 }, { selfStirring: true });
  expect(Math.abs(shareAt(chamber, -80 + pathLossDb) - 0.95 / 2)).toBeLessThan(0.005);
});

test("the calibration has the replay's delay spread, and as many states as it has rows", () => {
  const { calibration, otherLoadings, simulated } = benchOf({ delaySpreadNs: 100 }, { channel: 'iid' });
  expect(calibration).toEqual({
    loading: 'light',
    pathLossDb,
    delaySpreadNs: 100,
    coherenceBandwidthMhz: 5.513,
    independentPositions: 20,
  });
  expect([otherLoadings, simulated]).toEqual([[], true]);
  expect(benchOf({}, { loading: 'empty' }).calibration.delaySpreadNs).toBe(210);
});

test('it plays nothing for another set-up, or by cable without a curve', () => {
  expect(() => shareAt(chamberOf({ bandwidthMhz: 20, antennas: '2x2', mcs: 19 }), -50)).toThrow(
    'replays thresholds for 20 MHz, 2×2, so it cannot measure 10 MHz, 1×2.',
  );
  const chamber = chamberOf({ bandwidthMhz: 10, antennas: '1x2', mcs: 19 });
  expect(shareAt(chamber, -30)).toBe(1);
  chamber.isCabled = true;
  expect(() => shareAt(chamber, -50)).toThrow('has no conducted curve');
});

test.each([
  [{ thresholdsDbm: [-80] }, {}, 'at least 10 thresholds'],
  [{ thresholdsDbm: Array(10).fill(null) }, {}, 'no row has a threshold'],
  [{ conducted: CURVE.slice(0, 2) }, {}, 'to 95 % or more'],
  [{ conducted: [...CURVE].reverse() }, {}, 'the levels must rise'],
  [{ conducted: CURVE.slice(0, 3), bler: 0.01 }, {}, 'never falls to this error rate'],
  [{ thresholdsFile: 'rows.csv' }, {}, 'only the command line reads'],
  [{}, { deadAntenna: true }, 'none can fail'],
])('the replay %j with %j is refused', (replay, virtual, reason) =>
  expect(() => benchOf(replay, virtual)).toThrow(reason),
);
