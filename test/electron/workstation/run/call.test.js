import { afterAll, describe, expect, test } from 'vitest';
import { isSilent } from '../../../../shared/lte/batch';
import { mean, range } from '../../../../shared/math/stats';
import { measureInProcess, shareOf } from '../../../support/in-process.js';
import { countingShare, FLAT_PLAN, openWorkstation, TESTERS, TWELVE_STEPS } from '../../../support/whole-run.js';

const { services, run, close } = openWorkstation();
afterAll(close);

const isRight = ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= 1.5 * uncertaintyDb;
const silentAt = (afterBatches, more) => ({ faults: [{ kind: 'silent-device', afterBatches, ...more }] });

describe.each(TESTERS)('on the %s', (tester) => {
  test('twelve steps share one attach, and the time of each kind of work is kept', async () => {
    const { benchTime, results, seconds } = await run(TWELVE_STEPS, { tester, loading: 'empty' });
    expect(benchTime).toMatchObject({ attaches: 1, retunes: 11 });
    expect(benchTime.seconds.reset).toSatisfy((spent) => spent >= 5 && spent < 7);
    expect(benchTime.seconds.attach).toSatisfy((spent) => spent >= 25 && spent < 27);
    expect(benchTime.seconds.counting).toBeCloseTo(12 * mean(results.map(({ subframes }) => subframes / 1000)), -0.5);
    expect(seconds).toBeLessThan(170);
    expect(results.filter(isRight)).toHaveLength(12);
  });

  test('steps are ordered by their ports, and a retune that fails gives way to a new attach', async () => {
    const plan = { bands: [3, 7], antennas: ['1x2', '2x2'] };
    const { benchTime, results } = await run(plan, { tester, faults: [{ kind: 'handover-fails', afterBatches: 0 }] });
    expect(results.map(({ antennas }) => antennas)).toEqual(['1x2', '1x2', '2x2', '2x2']);
    expect(benchTime).toMatchObject({ attaches: 3, retunes: 1 });
    expect(results.filter(isRight)).toHaveLength(4);
  });

  test.each([
    ['until the tester releases it', {}, 2],
    ['on a tester that never does', { staysConnected: true }, 2],
    ['for two seconds', { forMs: 2000 }, 1],
  ])('a device that is silent %s costs time, and nothing else', async (_, fault, attaches) => {
    const sound = await run({}, { tester, seed: 2 });
    // The last batch too: no later one would show that the device had gone.
    for (const at of [0, 2, 15, sound.results[0].batches.length - 1]) {
      const { results, benchTime, status } = await run({}, { tester, seed: 2, ...silentAt(at, fault) });
      const [result] = results;
      expect([status, result.warnings, isRight(result), benchTime.attaches]).toEqual(['complete', [], true, attaches]);
      expect(benchTime.seconds.faults).toBeLessThan(10);
      expect(result.batches[at].isWithdrawn).toBe(true);
      expect(result.subframes).toBe(
        result.batches.reduce((total, each) => total + (each.isWithdrawn ? 0 : each.subframes), 0),
      );
    }
  });
});

test('a silent batch counts where the level was only too low', async () => {
  const { results, benchTime } = await run(
    { methods: ['sweep'], sweep: { startDbm: -80, stepDb: 5 }, maxSecondsPerStep: 5 },
    { edge: 'sharp', loading: 'empty' },
  );
  expect(results[0].batches.some(({ isWithdrawn }) => isWithdrawn)).toBe(false);
  const weak = await run({}, { antennaEfficiencyDb: -30 });
  const silent = weak.results[0].batches.filter(isSilent);
  expect(silent.map(({ isWithdrawn }) => isWithdrawn)).toContain(false);
  expect([benchTime.attaches, weak.benchTime.attaches, isRight(weak.results[0])]).toEqual([1, 1, true]);
});

test('a still position in a deep fade is not taken for a device that has gone', async () => {
  const plan = { ...FLAT_PLAN, methods: ['stepped'], stepped: { positions: 60 } };
  const { results, benchTime, log } = await run(plan, { device: 'ideal', loading: 'heavy', antennaEfficiencyDb: -38 });
  expect(results[0].tooDeep).toBeGreaterThan(5);
  expect([results[0].positions, benchTime.attaches, isRight(results[0])]).toEqual([60, 1, true]);
  expect(log.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('a slow attach gets advice and a further try, and one that never comes gets three', async () => {
  const advice = new Set();
  const onRun = (live) => advice.add(live.advice);
  const tester = { attachTimeoutMs: 1500 };
  const slow = await run({}, { faults: [{ kind: 'slow-attach', afterBatches: 0 }] }, { onRun, tester });
  expect([slow.status, ...advice]).toEqual(['complete', null, expect.stringContaining('flight mode')]);
  const never = await run({}, { attaches: false }, { tester: { attachTimeoutMs: 150 } });
  expect(never.error.message).toMatch(/did not attach.*last of 3 tries/);
});

test('a count that spans a sleep of the computer is dropped, and the call made anew', async () => {
  let hasSlept = false;
  const onRun = ({ trace }) => {
    if (hasSlept || trace.length === 0) return;
    hasSlept = true;
    setTimeout(() => services.runs.wake(), 15);
  };
  const { results, benchTime } = await run({}, { speed: 20, timing: { attachMs: 0, resetMs: 0 } }, { onRun });
  expect([benchTime.attaches, isRight(results[0])]).toEqual([2, true]);
});

describe('batches suit the tester', () => {
  test('one that needs 300 ms between counts still counts for most of the time, about once a second', async () => {
    const campaign = await run(FLAT_PLAN, { loading: 'heavy', timing: { betweenCountsMs: 300 } });
    expect(countingShare(campaign)).toBeGreaterThan(0.7);
    expect(Math.max(...campaign.results[0].batches.map(({ subframes }) => subframes))).toBe(1000);
  });

  test.each([300, 1000])('the interval holds with %d ms between counts', (overheadMs) => {
    const runs = range(80).map((seed) =>
      measureInProcess({ methods: ['fast'], antennas: ['1x2'] }, { seed, overheadMs, device: 'ideal' }),
    );
    expect(mean(runs.map(({ batches }) => batches.at(-1).subframes))).toBeGreaterThan(400);
    expect(shareOf(runs, ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb)).toBeGreaterThan(0.88);
  });
});

test('a search that starts from a wrong earlier result gives the same answer', () => {
  const meanErrorDb = (expectedOffDb) =>
    mean(
      range(60).map(
        (seed) => measureInProcess({ methods: ['fast'] }, { seed, expectedOffDb, device: 'ideal' }).errorDb,
      ),
    );
  for (const offDb of [-12, -1, 1, 12]) expect(Math.abs(meanErrorDb(offDb))).toBeLessThan(0.06);
});

test('a two-port result of version 0.1.0 on a real CMW gets a notice, and keeps its figures', async () => {
  const { id, results } = await run({ antennas: ['1x2', '2x2'], targetUncertaintyDb: 1 }, { tester: 'rs-cmw500' });
  const { database, campaigns } = services.store;
  database.run(`UPDATE campaigns SET bench = json_remove(bench, '$.virtual') WHERE id = ?`, id);
  database.run(
    `UPDATE measurements SET snapshot = json_set(json_remove(snapshot, '$.conditions.twoPortPaDb'), '$.identities.Tester', 'Rohde&Schwarz,CMW') WHERE campaign_id = ?`,
    id,
  );
  const shown = campaigns.campaign(id).results;
  expect(shown.map(({ warnings }) => /3 dB too good/.test(warnings.join()))).toEqual([false, true]);
  expect(shown[1].tisDbm).toBe(results[1].tisDbm);
});
