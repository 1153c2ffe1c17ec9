import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseBench } from '../../../drivers/bench-file';
import { modelNamed, testerTraitsOf } from '../../../drivers/models';
import { answer } from '../../../drivers/virtual/instrument';
import { serveLines } from '../../../drivers/virtual/line-server';
import { parsePlan } from '../../../shared/campaign/plan';
import { conditionsFor } from '../../../shared/campaign/step-conditions';
import { stepsOf } from '../../../shared/campaign/steps';
import { cli, planWith, TRUE_TIS_DBM } from '../../support/cli.js';
import { temporaryFile } from '../../support/folders.js';
import { runningBench } from '../../support/running-bench.js';

const run = (plan, bench) =>
  cli(['run', temporaryFile('plan.json', planWith(plan)), '--json', '--bench', temporaryFile('bench.json', bench)]);

test('a campaign on the CMW500 finds the true TIS in each antenna mode, through its faults', async () => {
  const faults = ['dropped-call', 'restart', 'garbled-reply'].map((kind, index) => ({
    kind,
    afterBatches: 30 * (index + 1),
  }));
  const { json } = await run(
    { antennas: ['1x1', '1x2', '2x2'], loadings: ['empty'] },
    { virtual: { tester: 'rs-cmw500', device: 'ideal', faults } },
  );
  expect(json.results.map(({ tisDbm }, index) => Math.abs(tisDbm - [-83.4, -86.41, -86.41][index]) < 0.4)).toEqual([
    true,
    true,
    true,
  ]);
  expect(json.log.filter(({ severity }) => severity === 'warning')).toHaveLength(3);
});

test.each(['vxi11', 'hislip', 'prologix'])('a campaign runs over %s, through a lost connection', async (transport) => {
  const { bench } = await runningBench({ loading: 'empty', faults: [{ kind: 'lost-socket' }] }, transport);
  const { json } = await run({}, bench);
  expect(Math.abs(json.results[0].tisDbm - TRUE_TIS_DBM)).toBeLessThan(0.4);
});

test.each(['anritsu-mt8821c', 'rs-cmw500'])(
  'the self-check passes on a virtual %s, and saves a transcript',
  async (tester) => {
    const { path, chamber } = await runningBench({ tester });
    const { code, json } = await cli(['self-check', '--bench', path, '--json']);
    expect([code, json.outcomes.filter(({ passed }) => !passed)]).toEqual([0, []]);
    expect(readFileSync(json.path, 'utf8')).toMatch(/SIMULATED[\s\S]*1ACP\? {2}-> "[\d.]+ DEGREES"/);
    expect(chamber.axes.map((axis) => axis.busyMs())).toEqual([0, 0, 0]);
  },
);

test('the self-check names every command that an instrument refuses', async () => {
  const { bench, chamber } = await runningBench();
  const tester = modelNamed('tester', bench.baseStation.driver).twin(chamber);
  const older = await serveLines((line) => answer(tester, chamber, line.replace(/^(EXTLOSSW|MAXHARQTX)/, 'UNKNOWN')));
  onTestFinished(older.close);
  bench.baseStation.resource = `TCPIP0::127.0.0.1::${older.port}::SOCKET`;
  const { code, stdout } = await cli(['self-check', '--bench', temporaryFile('bench.json', bench)]);
  expect(code).toBe(3);
  expect(stdout).toMatch(/refused "EXTLOSSW OFF"[\s\S]*refused "MAXHARQTX 1"[\s\S]*ok +Tester +Count blocks/);
});

test('a tester without the option for two streams passes the self-check, with its power read', async () => {
  const { bench, chamber } = await runningBench({ tester: 'rs-cmw500', bands: [3, 7] });
  const tester = modelNamed('tester', 'rs-cmw500').twin(chamber);
  const plain = await serveLines((line) => answer(tester, chamber, line.replace('TM3', 'UNKNOWN')));
  onTestFinished(plain.close);
  bench.baseStation.resource = `TCPIP0::127.0.0.1::${plain.port}::SOCKET`;
  const { code, json } = await cli(['self-check', '--bench', temporaryFile('bench.json', bench), '--json']);
  expect(code).toBe(0);
  expect(json.notChecked.map(({ check }) => check.endsWith('2x2-sm'))).toEqual([true, true, true]);
  expect(json.notChecked[0].detail).toMatch(/refused ".*TRANsmission TM3"/);
  expect(json.outcomes.map(({ detail }) => detail).join()).toMatch(/bands 3, 7,.* dBm at the tester's port, from 200/);
});

describe('calibrations', () => {
  const typed = (pathLossDb, more) => ({ loading: 'light', pathLossDb, coherenceBandwidthMhz: 9, ...more });
  const bench = {
    virtual: {},
    calibration: typed(31, { date: '2020-01-01', startMhz: 1700, stopMhz: 2700 }),
    otherLoadings: [
      typed(32.5, { date: '2021-01-01', startMhz: 2600, stopMhz: 2700 }),
      typed(40, { date: '2022-01-01', loading: 'heavy' }),
    ],
  };
  const lossDb = (band) => {
    const plan = parsePlan(planWith({ bands: [band] }));
    return conditionsFor(stepsOf(plan, 'light')[0], plan, parseBench(bench), testerTraitsOf(parseBench(bench)))
      .pathLossDb;
  };

  test('each channel takes the newest of its loading that covers it, and is refused where none does', () => {
    expect([lossDb(3), lossDb(7)]).toEqual([31, 32.5]);
    expect(() => lossDb(20)).toThrow(/covers band 20 at 806 MHz/);
  });

  test('an old one warns before the start and on the result', async () => {
    const { stderr, json } = await run({}, bench);
    for (const text of [stderr, json.results[0].warnings.join()])
      expect(text).toMatch(/calibration of 2021-01-01 is \d+ days old/);
  });
});
