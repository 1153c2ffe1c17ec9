import { afterAll, expect, test } from 'vitest';
import { endingNotice, isMeasuringEdge } from '../../../../shared/api/live';
import { isForEdge } from '../../../../shared/lte/batch';
import { LiveView } from '../../../../electron/workstation/run/live-view';
import { cli } from '../../../support/cli.js';
import { openWorkstation } from '../../../support/whole-run.js';

const { services, run, close } = openWorkstation();
afterAll(close);

test('the edge is said to be measured only while its batches come, also where screening goes on after it', async () => {
  const campaign = await run({ tisBler: 0.05, stopAtVerdict: true, limits: [{ maxTisDbm: -85.6 }] }, {});
  const [result] = campaign.results;
  const view = new LiveView(campaign, () => {});
  view.follow(() => ({ ...result, status: 'open' }));
  view.note({ state: 'measuring' });
  const said = result.batches.map((batch) => (view.addBatch(batch, 0, 0), isMeasuringEdge(view.snapshot())));
  expect(said).toEqual(result.batches.map(isForEdge));
  expect(said.filter((each, index) => each !== said[index - 1])).toEqual([false, true, false]);
});

test("a run's end and the list give the margin, and the log names TRP once", async () => {
  const { results, log } = await run({ methods: ['trp'], limits: [{ minTrpDbm: 10 }] }, {});
  const words = `pass, margin +${(results[0].trpDbm - 10).toFixed(2)} dB`;
  expect(endingNotice(services.runs.live)).toContain(`verdict ${words}`);
  expect((await cli(['list'], services.options.dataFolder)).stdout).toContain(words);
  expect(log.map(({ message }) => message)).toContainEqual(expect.stringMatching(/· TRP: \d+\.\d\d dBm/));
});
