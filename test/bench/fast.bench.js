import { afterAll, describe, test } from 'vitest';
import { mean, standardDeviation } from '../../shared/math/stats';
import { correctPaperPairs } from '../../shared/methods/edge/paper-correction';
import { shareOf } from '../support/in-process.js';
import { figure } from './figure.js';
import { openTrials } from './pooled.js';

const CASES = {
  '1x1 flat': { antennas: '1x1', mhz: 5, loading: 'heavy', nfd: 1, mostSubframes: 80_000 },
  '1x1, N_fd 4': { antennas: '1x1', mhz: 10, loading: 'empty', nfd: 4 },
  '2x2, N_fd 2': { antennas: '2x2', mhz: 20, loading: 'light', nfd: 2, mostSubframes: 15_000 },
};

const { run, close } = await openTrials();
afterAll(close);

const meanOf = (runs, key) => mean(runs.map((each) => each[key]));

/** Error falls as the root of the effort, so this is what a method needs for any one RMS error. */
const costOf = (runs, effort = 'subframes') => meanOf(runs, effort) * mean(runs.map(({ errorDb }) => errorDb ** 2));

describe.each(['iid', 'exponential'])('the %s channel (simulated)', (channel) => {
  test.each(Object.entries(CASES))('%s', async (name, { antennas, mhz, loading, nfd, mostSubframes }) => {
    // Each channel is read with the model that is right for it.
    const frequencyModel = channel === 'iid' ? 'rounded' : 'unrounded';
    const plan = { methods: ['fast'], antennas: [antennas], bandwidthsMhz: [mhz], nfd, frequencyModel };
    const virtual = { loading, device: 'ideal', channel, subchannels: nfd };
    const show = (what, ...rest) => figure(`${channel}, ${name}: ${what}`, ...rest);

    const runs = await run('measure', plan, virtual);
    const subframes = meanOf(runs, 'subframes');
    const batched = (share) => 200 * Math.round((share * subframes) / 200);
    show('subframes for ±0.3 dB', subframes, '', { atMost: mostSubframes });
    show('bench time', meanOf(runs, 'benchSeconds'), 's');
    show('bias', Math.abs(meanOf(runs, 'errorDb')), 'dB', { atMost: 0.05 });
    show('runs with a warning', 100 * shareOf(runs, ({ warnings }) => warnings.length > 0), '%');
    const oracles = await run('oracle', plan, virtual, batched(1));
    show('subframes over the oracle, at equal error', costOf(runs) / costOf(oracles), 'times', { atMost: 1.3 });
    const sweeps = await run('paperSweep', plan, virtual, batched(0.6));
    show("the paper's sweep over fast, at equal error", costOf(sweeps) / costOf(runs), 'times', { atLeast: 15 });

    for (const coherenceTimeMs of [10, 40, 200]) {
      const all = coherenceTimeMs === 40 ? runs : await run('measure', plan, { ...virtual, coherenceTimeMs });
      const held = shareOf(all, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb);
      show(`interval holds the truth at ${coherenceTimeMs} ms`, 100 * held, '%', { atLeast: 92, atMost: 98 });
    }

    const gaps = await run('shoulder', plan, virtual);
    show('3 dB shoulder, uncorrected against stepped TIS', Math.abs(meanOf(gaps, 'plainDb')), 'dB');
    show('3 dB shoulder, corrected against stepped TIS', Math.abs(meanOf(gaps, 'correctedDb')), 'dB', { atMost: 0.3 });

    if (name !== '1x1 flat') return;
    const stepped = await run('measure', { ...plan, methods: ['stepped'] }, virtual);
    // The stepped method reads another point of the receiver's edge, which is no error of its own.
    const steppedCost = meanOf(stepped, 'benchSeconds') * standardDeviation(stepped.map(({ errorDb }) => errorDb)) ** 2;
    show('bench time of 800 stepped positions', meanOf(stepped, 'benchSeconds'), 's');
    show('that over fast, at equal error', steppedCost / costOf(runs, 'benchSeconds'), 'times', { atLeast: 10 });
  });
});

test("the paper's 18 measured pairs", () => {
  figure('RMS discrepancy after the correction, from 1.01 dB', correctPaperPairs().rmsDiscrepancyDb, 'dB', {
    atMost: 0.65,
  });
});
