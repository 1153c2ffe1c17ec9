import { afterAll, describe, test } from 'vitest';
import { mean, range, rms } from '../../shared/math/stats';
import { shareOf } from '../support/in-process.js';
import { countingShare, FLAT_PLAN, openWorkstation, TESTERS, TWELVE_STEPS } from '../support/whole-run.js';
import { figure } from './figure.js';
import { openTrials } from './pooled.js';

const { run, close } = openWorkstation();
const trials = await openTrials();
afterAll(() => Promise.all([close(), trials.close()]));

const heldPercent = (runs) => 100 * shareOf(runs, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb);

/** In batches. */
const SHORTEST_RUN = 26;

async function each(count, work) {
  const all = [];
  for (const index of range(count)) all.push(await work(index));
  return all;
}

describe.each(TESTERS)('through the drivers of the %s (simulated)', (tester) => {
  test.each([
    ['empty', 170],
    ['light', undefined],
  ])('twelve fast steps in the %s chamber', async (loading, atMost) => {
    const campaigns = await each(10, (seed) => run(TWELVE_STEPS, { tester, loading, seed }));
    const results = campaigns.flatMap(({ results }) => results);
    const show = (what, ...rest) => figure(`${tester}, ${loading}: ${what}`, ...rest);
    show('most attaches', Math.max(...campaigns.map(({ benchTime }) => benchTime.attaches)), '', { atMost: 1 });
    show('bench time', mean(campaigns.map(({ seconds }) => seconds)), 's', { atMost });
    show('of that, counting', mean(campaigns.map(({ benchTime }) => benchTime.seconds.counting)), 's');
    show('RMS error', rms(results.map(({ errorDb }) => errorDb)), 'dB', { atMost: 0.18 });
    show('interval holds the truth', heldPercent(results), '%');
  });

  test('a tester that needs 300 ms between counts', async () => {
    const virtual = { tester, device: 'ideal', loading: 'heavy', timing: { betweenCountsMs: 300 } };
    const campaigns = await each(10, (seed) => run(FLAT_PLAN, { ...virtual, seed }));
    figure(`${tester}: least share of time counting`, 100 * Math.min(...campaigns.map(countingShare)), '%', {
      atLeast: 70,
    });
  });

  test('a device that goes silent at each batch of a run', async () => {
    const sound = await run({}, { tester });
    // Each run has its own fades: with one seed, they would share one error.
    const campaigns = await each(4 * SHORTEST_RUN, (seed) =>
      run({}, { tester, seed, faults: [{ kind: 'silent-device', afterBatches: seed % SHORTEST_RUN }] }),
    );
    const results = campaigns.map(({ results: [result] }) => result);
    const lostSeconds = ({ benchTime: { seconds }, results: [{ subframes }] }) =>
      seconds.faults + seconds.attach + seconds.counting - subframes / 1000 - 2 * sound.benchTime.seconds.attach;
    figure(`${tester}, silent in ${results.length} runs: within the ±`, heldPercent(results), '%', {
      atLeast: 88,
    });
    figure(`${tester}: worst error`, Math.max(...results.map(({ errorDb }) => Math.abs(errorDb))), 'dB');
    figure(`${tester}: results with a warning`, results.filter(({ warnings }) => warnings.length > 0).length, '', {
      atMost: 3,
    });
    figure(`${tester}: most attaches`, Math.max(...campaigns.map(({ benchTime }) => benchTime.attaches)), '', {
      atMost: 2,
    });
    figure(`${tester}: most time lost besides the attach`, Math.max(...campaigns.map(lostSeconds)), 's', {
      atMost: 10,
    });
  });
});

describe.each([
  ['1x1 flat', FLAT_PLAN, { device: 'ideal', loading: 'heavy' }],
  ['2x2, real receiver', {}, {}],
])('%s (simulated)', (name, plan, virtual) => {
  test.each([30, 300, 1000])('%d ms between counts', async (overheadMs) => {
    const runs = await trials.run('measure', { methods: ['fast'], ...plan }, { ...virtual, overheadMs });
    figure(`${name}, ${overheadMs} ms: interval holds the truth`, heldPercent(runs), '%', { atLeast: 92, atMost: 98 });
    figure(`${name}, ${overheadMs} ms: bench time`, mean(runs.map(({ benchSeconds }) => benchSeconds)), 's');
  });

  test.each([-2, 2])('a start %d dB off', async (expectedOffDb) => {
    const runs = await trials.run('measure', { methods: ['fast'], ...plan }, { ...virtual, expectedOffDb });
    figure(`${name}, started ${expectedOffDb} dB off: bias`, Math.abs(mean(runs.map(({ errorDb }) => errorDb))), 'dB', {
      atMost: 0.05,
    });
  });
});
