import { afterAll, describe, test } from 'vitest';
import { mean } from '../../shared/math/stats';
import { twoStreamReplays } from '../support/decoder.js';
import { shareOf } from '../support/in-process.js';
import { countingShare, openWorkstation, TESTERS } from '../support/whole-run.js';
import { figure } from './figure.js';
import { openTrials } from './pooled.js';

const { run, close } = await openTrials();
afterAll(close);

const meanOf = (runs, key) => mean(runs.map((each) => each[key]));

/** One block in the most loaded chamber fades as Rayleigh's law says. */
const FLAT = { methods: ['trp'], bandwidthsMhz: [10], uplink: { blocks: 1 } };

describe('TRP (simulated)', () => {
  test.each([10, 40, 200])('at a coherence time of %d ms', async (coherenceTimeMs) => {
    const virtual = { loading: 'heavy', coherenceTimeMs };
    const runs = await run('measure', FLAT, virtual);
    const show = (what, ...rest) => figure(`TRP, ${coherenceTimeMs} ms: ${what}`, ...rest);
    show('bias', Math.abs(meanOf(runs, 'errorDb')), 'dB', { atMost: 0.05 });
    const held = shareOf(runs, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb);
    show('interval holds the truth', 100 * held, '%', { atLeast: 92, atMost: 98 });
    show('runs with a warning', 100 * shareOf(runs, ({ warnings }) => warnings.length > 0), '%');
    show('bench time', meanOf(runs, 'benchSeconds'), 's');

    // The mean of n independent Rayleigh powers has a relative variance of 1 / n, which tells how long one lasts.
    const stretch = 50 * coherenceTimeMs;
    const sampleMs =
      stretch * mean((await run('powerStretch', FLAT, virtual, stretch)).map((ratio) => (ratio - 1) ** 2));
    const limitMs = sampleMs * ((1.96 * 4.343) / 0.3) ** 2;
    show('one independent sample lasts', sampleMs, 'ms');
    show('measuring time over that of the limit', meanOf(runs, 'subframes') / limitMs, 'times', { atMost: 1.3 });
  });

  test.each(TESTERS)('through the drivers of the %s', async (tester) => {
    const workstation = openWorkstation();
    const campaign = await workstation.run(FLAT, { tester, loading: 'heavy' }).finally(workstation.close);
    const { counting, between } = campaign.benchTime.seconds;
    figure(`${tester}: TRP to ±0.3 dB, without the attach`, counting + between, 's');
    figure(`${tester}: of that, between batches`, 100 * (1 - countingShare(campaign)), '%');
  });
});

describe.runIf(process.env.STIRBENCH_LAB_DATA).each(['fast', 'sweep'])('two streams, %s (simulated)', (method) => {
  test.each([0, 1])('decoder file %d, replayed', async (index) => {
    const { plan, virtual, levelsDbm } = twoStreamReplays()[index];
    const runs = await run('measure', { ...plan, methods: [method] }, virtual);
    const name = `${method}, ${virtual.replay.delaySpreadNs} ns`;
    for (const percent of [70, 95]) {
      const errorOf = (each) => each.levelsDbm[percent] - levelsDbm[percent];
      const held = shareOf(runs, (each) => Math.abs(errorOf(each)) <= each.levelUncertaintiesDb[percent]);
      figure(`${name}: the ${percent} % level is within its ±`, 100 * held, '%', { atLeast: 92 });
      figure(`${name}: its bias`, mean(runs.map(errorOf)), 'dB');
    }
    figure(`${name}: runs with a warning`, 100 * shareOf(runs, ({ warnings }) => warnings.length > 0), '%');
    figure(`${name}: bench time`, meanOf(runs, 'benchSeconds'), 's');
  });
});
