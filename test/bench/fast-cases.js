import { test } from 'vitest';
import { levelAt, monotone, pointsOf } from '../../shared/analysis/curve';
import { balancedTisDbm } from '../../shared/analysis/dwell-estimate';
import { mean, range } from '../../shared/math/stats';
import { podModel } from '../../shared/model/pod';
import { chamberFor, measureInProcess, shareOf } from '../support/in-process.js';
import { figure } from './figure.js';

export const SEEDS = range(Number(process.env.STIRBENCH_RUNS ?? 500)).map((index) => 1000 + index);

export const CASES = {
  '1x1 flat': { antennas: '1x1', mhz: 5, loading: 'heavy', nfd: 1, mostSubframes: 80_000 },
  '1x1, N_fd 4': { antennas: '1x1', mhz: 10, loading: 'empty', nfd: 4 },
  '2x2, N_fd 2': { antennas: '2x2', mhz: 20, loading: 'light', nfd: 2, mostSubframes: 15_000 },
};

/** Each channel is read with the model that is right for it. */
export function setUpOf({ antennas, mhz, loading, nfd }, channel) {
  const frequencyModel = channel === 'iid' ? 'rounded' : 'unrounded';
  return {
    plan: {
      methods: ['fast'],
      antennas: [antennas],
      bandwidthsMhz: [mhz],
      nfd,
      frequencyModel,
      maxSecondsPerStep: 3600,
    },
    virtual: { loading, channel, subchannels: nfd },
  };
}

export const meanOf = (runs, key) => mean(runs.map((run) => run[key]));

/** Error falls as the root of the subframes, so this is what a method needs for any one RMS error. */
const costOf = (runs) => meanOf(runs, 'subframes') * mean(runs.map(({ errorDb }) => errorDb ** 2));

function dwell(rig, levelDbm, subframes) {
  for (let taken = 0; taken < subframes; taken += 200) rig.take({ levelDbm, subframes: 200 });
}

function oracle(plan, virtual, subframes) {
  const rig = chamberFor(plan, virtual);
  dwell(rig, rig.truthDbm, subframes);
  const model = podModel(rig.setting.link);
  return { subframes, errorDb: balancedTisDbm(pointsOf(rig.batches), model, model.podAtTis) - rig.truthDbm };
}

/** All 31 points are paid for. Only the four around the truth can bear on the read-off, so only those are simulated. */
function paperSweep(plan, virtual, subframes) {
  const rig = chamberFor(plan, virtual);
  const offsetDb = (virtual.seed % 10) / 10;
  for (const stepDb of [1, 0, -1, -2]) dwell(rig, rig.truthDbm + offsetDb + stepDb, subframes);
  const tisDbm = levelAt(monotone(pointsOf(rig.batches)), podModel(rig.setting.link).podAtTis);
  return { subframes: 31 * subframes, errorDb: tisDbm - rig.truthDbm };
}

export function benchFast(channel) {
  test.each(Object.entries(CASES))(`fast, %s, ${channel} channel (simulated)`, (name, each) => {
    const { plan, virtual } = setUpOf(each, channel);
    const show = (what, ...rest) => figure(`${channel}, ${name}: ${what}`, ...rest);
    const runsAt = (coherenceTimeMs) =>
      SEEDS.map((seed) => {
        const { subframes, errorDb, uncertaintyDb, benchSeconds, warnings } = measureInProcess(plan, {
          ...virtual,
          seed,
          coherenceTimeMs,
        });
        return { subframes, errorDb, uncertaintyDb, benchSeconds, warnings };
      });
    const byCoherence = { 10: runsAt(10), 40: runsAt(40), 200: runsAt(200) };
    const runs = byCoherence[40];
    const subframes = meanOf(runs, 'subframes');
    const batched = (share) => 200 * Math.round((share * subframes) / 200);
    show('subframes for ±0.3 dB', subframes, '', { atMost: each.mostSubframes });
    show('bench time', meanOf(runs, 'benchSeconds'), 's');
    show('bias', Math.abs(meanOf(runs, 'errorDb')), 'dB', { atMost: 0.05 });
    show('runs with a warning', 100 * shareOf(runs, ({ warnings }) => warnings.length > 0), '%');
    const oracles = SEEDS.map((seed) => oracle(plan, { ...virtual, seed }, batched(1)));
    show('subframes over the oracle, at equal error', costOf(runs) / costOf(oracles), 'times', { atMost: 1.3 });
    const sweeps = SEEDS.map((seed) => paperSweep(plan, { ...virtual, seed }, batched(0.6)));
    show("the paper's sweep over fast, at equal error", costOf(sweeps) / costOf(runs), 'times', { atLeast: 15 });
    for (const [ms, all] of Object.entries(byCoherence)) {
      const held = shareOf(all, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb);
      show(`interval holds the truth at ${ms} ms`, 100 * held, '%', { atLeast: 92, atMost: 98 });
    }
  });
}
