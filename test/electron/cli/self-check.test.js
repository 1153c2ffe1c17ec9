import { expect, test } from 'vitest';
import { cli } from '../../support/cli.js';
import { temporaryFile } from '../../support/folders.js';
import { runningBench } from '../../support/running-bench.js';

async function check(virtual, { tester, ...changes } = {}, flags = ['--json']) {
  const { bench } = await runningBench(virtual);
  const baseStation = { ...bench.baseStation, ...tester };
  const file = temporaryFile('bench.json', { ...bench, baseStation, stirrers: [], analyser: undefined, ...changes });
  return cli(['self-check', '--bench', file, ...flags]);
}

test.each([
  ['A 10 dB level step', { levelSlope: 0.9 }, /by 11\.[012] dB/, /output calibrated/],
  ['One port against two', { tester: 'rs-cmw500', twoPortExcessDb: 3 }, /add (3\.[01]|2\.9) dB/, /OffsetDb to [23]/],
  ['Time between counts', { timing: { betweenCountsMs: 1500 } }, /^1516 ms/, /quicker route/],
  ['Change band within the call', { faults: [{ kind: 'handover-fails' }] }, /7 to band 3/, /retunes to false/],
])('"%s" alone fails on a tester with that fault', async (name, virtual, detail, advice) => {
  const { code, json } = await check(virtual);
  expect(json.outcomes.filter(({ passed }) => !passed)).toMatchObject([
    { check: name, detail: expect.stringMatching(detail) },
  ]);
  expect([code, json.notChecked, json.advice]).toEqual([3, [], [expect.stringMatching(advice)]]);
});

test('the settings that it advises cure the fault', async () => {
  const { code, json } = await check({ twoPortExcessDb: 3 }, { tester: { twoPortOffsetDb: 3, twoPortPaDb: -3 } });
  expect([code, json.notChecked, json.advice]).toEqual([0, [], []]);
});

test('with nobody to move cables, those checks are listed as not checked', async () => {
  const { code, stdout } = await check({}, { virtualOperator: undefined }, []);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /\nPassed\n- Tester: .*Change band.*\n[^]*\nNot checked\n- Tester: A 10 dB level step.*\n- Tester: One port against two.*\n\nWhat to set\n/,
  );
});
