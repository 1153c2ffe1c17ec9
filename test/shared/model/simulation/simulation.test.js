import { describe, expect, test } from 'vitest';
import { range, sum } from '../../../../shared/math/stats';
import { addChunk, chunkCount, emptyTotals, simulateChunk } from '../../../../shared/model/simulation/chunk';
import { Normals } from '../../../../shared/model/simulation/normals';
import { summariseSimulation } from '../../../../shared/model/simulation/result';
import { parseSimulation } from '../../../../shared/model/simulation/settings';

function totalsOf(settings) {
  const totals = emptyTotals(settings);
  for (const index of range(chunkCount(settings))) addChunk(totals, simulateChunk(settings, index));
  return totals;
}

function simulate(request) {
  const settings = parseSimulation({ draws: 200_000, ...request });
  return summariseSimulation(settings, totalsOf(settings));
}

const poisson = (count, mean) => range(count).reduce((term, index) => (term * mean) / (index + 1), Math.exp(-mean));
/** Q(n, x) for whole n. */
const q = (order, x) => sum(range(order).map((count) => poisson(count, x)));
const twoExponentials = (a, b) => (x) => (a * Math.exp(-x / a) - b * Math.exp(-x / b)) / (a - b);
/** Marcum's Q as a Poisson mixture. */
const rician = (k) => (x) => {
  let survival = 0;
  return sum(range(60).map((count) => poisson(count, k) * (survival += poisson(count, (1 + k) * x))));
};
/** The mean of the survival functions of a 2×2 Wishart matrix's two eigenvalues. */
const eigenvalue = (x) => Math.exp(-x) * (1 + (x * x) / 2);
const link = (tx, rx, nfd, more) => ({ tx, rx, nfd, ...more });

/** Each gives the PoD at x, the threshold over the average power. */
const CLOSED_FORMS = [
  ['Rayleigh', link(1, 1, 1), (x) => Math.exp(-x)],
  ['MRC, 2×2 over 7', link(2, 2, 7), (x) => q(28, 14 * x)],
  ['selection among 3', link(1, 3, 1, { receiver: 'selection' }), (x) => 1 - (1 - Math.exp(-x)) ** 3],
  ['selection, 2×2 over 2', link(2, 2, 2, { receiver: 'selection' }), (x) => 1 - (1 - q(4, 4 * x)) ** 2],
  ['correlated receive antennas', link(1, 2, 1, { rxCorrelation: 0.7 }), twoExponentials(1.7, 0.3)],
  ['correlated transmit antennas', link(2, 1, 1, { txCorrelation: 0.6 }), twoExponentials(0.8, 0.2)],
  ['identical antennas', link(1, 2, 1, { rxCorrelation: 1 }), (x) => Math.exp(-x / 2)],
  ['unequal antennas', link(1, 2, 1, { efficienciesDb: [0, -4] }), twoExponentials(1, 10 ** -0.4)],
  ['a Rician branch', link(1, 1, 1, { kFactor: 3 }), rician(3)],
  ['zero forcing, 2×2', link(2, 2, 1, { receiver: 'zf' }), (x) => q(1, 2 * x)],
  ['zero forcing, 2×4', link(2, 4, 1, { receiver: 'zf' }), (x) => q(3, 2 * x)],
  ['zero forcing over 7', link(2, 2, 7, { streams: 2 }), (x) => q(7, 14 * x)],
  [
    'MMSE at 3 dB',
    link(2, 2, 1, { receiver: 'mmse', thresholdSnrDb: 3 }),
    (x) => Math.exp(-2 * x) * (1 + (2 * x) / (1 + 10 ** 0.3)),
  ],
  ['SVD', link(2, 2, 1, { receiver: 'svd' }), (x) => eigenvalue(2 * x)],
  [
    'a delay profile in a narrow band',
    { tx: 1, rx: 2, profile: 'exponential', bandwidthMhz: 0.01, coherenceBandwidthMhz: 18 },
    (x) => q(2, x),
  ],
];

test.for(CLOSED_FORMS)('%s agrees with its closed form within the sampling error', ([, request, podAt]) => {
  const result = simulate(request);
  const podAtDb = (levelDb) => podAt(10 ** (-levelDb / 10));
  // Twice the 95 % half-width, since there are about a hundred comparisons.
  for (const [percent, levelDb] of Object.entries(result.levelsOverThresholdDb)) {
    const marginDb = 2 * result.levelUncertaintiesDb[percent];
    expect(marginDb).toBeLessThan(0.5);
    expect(podAtDb(levelDb - marginDb)).toBeLessThan(percent / 100);
    expect(podAtDb(levelDb + marginDb)).toBeGreaterThan(percent / 100);
  }
  const meanGain = sum(range(2000).map((step) => podAt((step + 0.5) / 50))) / 50;
  expect(Math.abs(result.tisOverThresholdDb + 10 * Math.log10(meanGain))).toBeLessThan(2 * result.tisUncertaintyDb);
  expect(Math.abs(result.podAtTis - podAt(meanGain))).toBeLessThan(2 * result.podAtTisUncertainty);
});

test('an exponential delay profile gives the variance that its frequency correlation implies', () => {
  const result = simulate({ tx: 1, rx: 1, profile: 'exponential', bandwidthMhz: 20, delaySpreadNs: 210 });
  const u = 2 * Math.PI * 210e-9 * 20e6;
  const variance = (2 * Math.atan(u)) / u - Math.log(1 + u * u) / (u * u);
  const deviation = ((10 ** (result.tisUncertaintyDb / 10) - 1) * Math.sqrt(200_000)) / 1.96;
  expect(deviation ** 2 / variance).toBeCloseTo(1, 1.5);
  expect(Math.abs(result.tisOverThresholdDb)).toBeLessThan(2 * result.tisUncertaintyDb);
});

test('SVD gives the same streams with the ends swapped, and the weaker 2×2 stream is exponential', () => {
  const [wide, tall] = [link(4, 2, 1), link(2, 4, 1)].map((ends) => simulate({ ...ends, receiver: 'svd' }));
  expect(wide.levelsOverThresholdDb[90]).toBeCloseTo(tall.levelsOverThresholdDb[90], 1);
  const [, weaker] = simulate(link(2, 2, 1, { receiver: 'svd' })).streamLevelsOverThresholdDb;
  expect(weaker[50]).toBeCloseTo(-10 * Math.log10(Math.LN2 / 4), 1);
});

test('the stated 95 % intervals hold the truth about 95 times in 100', () => {
  const results = range(200).map((seed) => simulate(link(1, 1, 1, { draws: 5000, seed })));
  for (const holds of [
    (result) => Math.abs(result.diversityGainsDb[90]) < result.levelUncertaintiesDb[90],
    (result) => Math.abs(result.podAtTis - Math.exp(-1)) < result.podAtTisUncertainty,
  ]) {
    expect(results.filter(holds).length).toBeGreaterThan(178);
    expect(results.filter(holds).length).toBeLessThan(199);
  }
});

test('every draw is counted once', () => {
  expect(sum(totalsOf(parseSimulation(link(2, 2, 7, { streams: 2, draws: 100_003 }))))).toBe(200_006);
});

test('the normal numbers have the right tails', () => {
  const values = new Float64Array(4e6);
  new Normals(2, 1).fill(values);
  for (const [deviations, share] of Object.entries({ 0.2: 0.841481, 1: 0.317311, 3: 2.6998e-3, 4: 6.334e-5 })) {
    const [limit, expected] = [2 * deviations, share * values.length];
    const count = values.reduce((total, value) => total + Number(Math.abs(value) > limit), 0);
    expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected * (1 - share)));
  }
});

describe('impossible settings', () => {
  test.for([
    [link(1, 2, 1, { streams: 2 }), /more streams than antennas/],
    [link(2, 1, 1, { receiver: 'svd' }), /more streams than antennas/],
    [link(4, 4, 1, { streams: 3 }), /At most 2 streams/],
    [link(2, 2, 1, { streams: 2, receiver: 'mrc' }), /MRC carries 1 stream/],
    [link(4, 4, 1, { receiver: 'zf' }), /exactly 2/],
    [link(2, 2, 1, { rxCorrelation: 1.2 }), /correlation lies between 0/],
    [link(2, 2, 1, { receiver: 'zf', txCorrelation: 1 }), /act as one/],
    [link(1, 2, 1, { efficienciesDb: [0] }), /one efficiency for each/],
    [link(1, 2, 1, { efficienciesDb: [0, 3] }), /passive antenna/],
    [link(1, 1, 1, { kFactor: -3 }), /not in dB/],
    [link(1, 1, 1, { draws: 1000.5 }), /whole number/],
    [link(1, 1, 'infinite'), /N_fd is a whole number/],
    [link(1, 1), /Give N_fd/],
    [link(1, 1, 2, { profile: 'exponential' }), /leave N_fd out/],
  ])('%j is refused', ([request, reason]) => expect(() => parseSimulation(request)).toThrow(reason));
});
