import { test } from 'vitest';
import { relate } from '../../shared/analysis/related';
import { mean, rms, standardDeviation } from '../../shared/math/stats';
import { correctPaperPairs } from '../../shared/paper/correction';
import { measureInProcess } from '../support/in-process.js';
import { CASES, meanOf, SEEDS, setUpOf } from './fast-cases.js';
import { figure } from './figure.js';

const CHANNELS = ['iid', 'exponential'];

test.each(CHANNELS)('fast against 800 stepped positions, %s channel (simulated)', (channel) => {
  const { plan, virtual } = setUpOf(CASES['1x1 flat'], channel);
  const runsOf = (method) =>
    SEEDS.map((seed) => {
      const { errorDb, benchSeconds } = measureInProcess({ ...plan, methods: [method] }, { ...virtual, seed });
      return { errorDb, benchSeconds };
    });
  const [fast, stepped] = [runsOf('fast'), runsOf('stepped')];
  const errorsOf = (runs) => runs.map(({ errorDb }) => errorDb);
  // The stepped method reads another point of the receiver's edge, which is no error of its own.
  const steppedCost = meanOf(stepped, 'benchSeconds') * standardDeviation(errorsOf(stepped)) ** 2;
  const fastCost = meanOf(fast, 'benchSeconds') * rms(errorsOf(fast)) ** 2;
  figure(`${channel}, 1x1 flat: bench time of 800 stepped positions`, meanOf(stepped, 'benchSeconds'), 's');
  figure(`${channel}, 1x1 flat: that over fast, at equal error`, steppedCost / fastCost, 'times', { atLeast: 10 });
});

test.each(CHANNELS.flatMap((channel) => Object.keys(CASES).map((name) => [channel, name])))(
  'a 3 dB shoulder, %s channel, %s (simulated)',
  (channel, name) => {
    const { plan, virtual } = setUpOf(CASES[name], channel);
    const gaps = SEEDS.map((seed) => {
      const [conducted, fast, stepped] = ['conducted', 'fast', 'stepped'].map((method) =>
        measureInProcess(
          { ...plan, methods: [method], stepped: { positions: 200 } },
          { ...virtual, seed, edge: 'shoulder' },
        ),
      );
      return [fast.tisDbm, relate(fast, [conducted]).tisAtBlerDbm].map((tisDbm) => stepped.tisDbm - tisDbm);
    });
    const meanGapDb = (index) => Math.abs(mean(gaps.map((each) => each[index])));
    figure(`${channel}, ${name}, 3 dB shoulder: uncorrected against stepped TIS`, meanGapDb(0), 'dB');
    figure(`${channel}, ${name}, 3 dB shoulder: corrected against stepped TIS`, meanGapDb(1), 'dB', { atMost: 0.3 });
  },
);

test("the paper's 18 measured pairs", () => {
  figure('RMS discrepancy after the correction, from 1.01 dB', correctPaperPairs().rmsDiscrepancyDb, 'dB', {
    atMost: 0.65,
  });
});
