import { expect, onTestFinished, test } from 'vitest';
import { DIST } from '../../../../build/paths.js';
import { parseBench } from '../../../../drivers/bench-file';
import { modelNamed } from '../../../../drivers/models';
import { trueTisDbm } from '../../../../drivers/virtual/device';
import { answer } from '../../../../drivers/virtual/instrument';
import { serveLines } from '../../../../drivers/virtual/line-server';
import { measureChamber } from '../../../../electron/workstation/bench/reference-measurement';
import { Services } from '../../../../electron/workstation/services';
import { referenceSettingsSchema } from '../../../../shared/bench/calibration/settings';
import { VIRTUAL_FEED_LOSS_DB, VIRTUAL_LOADINGS } from '../../../../shared/bench/virtual-options';
import { parsePlan } from '../../../../shared/campaign/plan';
import { stepsOf } from '../../../../shared/campaign/steps';
import { cli, planWith } from '../../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../../support/folders.js';
import { runningBench } from '../../../support/running-bench.js';

function measure(bench, changes) {
  const services = new Services({ dataFolder: temporaryFolder(), codeFolder: DIST });
  onTestFinished(() => services.close());
  const settings = referenceSettingsSchema.parse({ loading: 'light', startMhz: 2580, stopMhz: 2730, ...changes });
  return { services, ended: measureChamber(services, bench, settings) };
}

test.each([
  ['heavy', { analyser: 'keysight-pna' }],
  ['light', { analyser: 'keysight-ena' }],
  ['empty', { analyser: 'rs-znb' }],
  ['light', { analyser: 'copper-mountain', selfStirring: true }],
])('the %s chamber is recovered with %o, and a campaign then finds the true TIS', async (loading, virtual) => {
  const bench = parseBench({ virtual });
  const chamber = await measure(bench, { loading }).ended;
  const { pathLossDb, delaySpreadNs } = VIRTUAL_LOADINGS[loading];
  expect(Math.abs(chamber.transferDb - (VIRTUAL_FEED_LOSS_DB - pathLossDb))).toBeLessThan(0.2);
  expect(Math.abs((chamber.coherenceBandwidthMhz * Math.PI * delaySpreadNs) / 1000 / Math.sqrt(3) - 1)).toBeLessThan(
    0.1,
  );
  expect([chamber.simulated, chamber.warnings.length]).toEqual([true, virtual.selfStirring ? 1 : 0]);

  const plan = planWith({ methods: ['fast'], loadings: [loading], targetUncertaintyDb: 0.2 });
  const calibrated = {
    virtual: { ...virtual, loading },
    // Far out, so that only the measured calibration can give the right answer.
    calibration: { loading, pathLossDb: 50, coherenceBandwidthMhz: 100 },
    calibrations: [{ loading, chamber, cableLoss: VIRTUAL_FEED_LOSS_DB, date: new Date().toISOString() }],
  };
  const { json } = await cli([
    'run',
    temporaryFile('plan.json', plan),
    '--bench',
    temporaryFile('bench.json', calibrated),
    '--json',
  ]);
  expect(json.error).toBeNull();
  const errorDb = json.results[0].tisDbm - trueTisDbm(stepsOf(parsePlan(plan), loading)[0], bench.virtual);
  expect(Math.abs(errorDb)).toBeLessThan(0.4);
});

test('stopping it leaves the stirrers still', async () => {
  const { bench, chamber } = await runningBench();
  chamber.axes[0].turn();
  const { services, ended } = measure(bench);
  services.listen(({ task }) => task === 'calibration' && services.benchTools.stop());
  await expect(ended).rejects.toThrow('It was stopped.');
  expect(chamber.axes.map((axis) => axis.busyMs())).toEqual([0, 0, 0]);
});

test('a span beyond the analyser is refused', async () => {
  await expect(measure(parseBench({ virtual: {} }), { startMhz: 8400, stopMhz: 8600 }).ended).rejects.toThrow(
    'Check its range',
  );
});

test('a correction that the span switched off is the first warning, and stays with the saved calibration', async () => {
  const { bench, chamber } = await runningBench();
  const analyser = modelNamed('analyser', chamber.options.analyser).twin(chamber, { correction: 'only on its span' });
  const server = await serveLines((line) => answer(analyser, chamber, line));
  onTestFinished(server.close);
  bench.analyser.resource = `TCPIP0::127.0.0.1::${server.port}::SOCKET`;
  const { ended } = measure(bench, { positions: 6 });
  const calibration = { loading: 'light', chamber: await ended, cableLoss: 0, date: new Date().toISOString() };
  const saved = parseBench(JSON.parse(JSON.stringify({ ...bench, calibrations: [calibration] })));
  expect(saved.calibrations[0].chamber.warnings[0]).toContain('error correction is off');
});
