import { zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { sentFile } from '../../../../electron/workstation/calls/handlers';
import { createWorkstation } from '../../../../electron/workstation/workstation';
import { valueOfReply } from '../../../../shared/api/api';
import { parsePlan } from '../../../../shared/campaign/plan';
import { caseBytes } from '../../../support/analyser-files.js';
import { cli, planWith } from '../../../support/cli.js';
import { temporaryFile } from '../../../support/folders.js';
import { has } from '../../../support/needs.js';
import { misplacedWords, pagesOf } from '../../../support/pdf.js';
import { chamberSweeps, s2pText } from '../../../support/sweeps.js';
import { openWorkstation } from '../../../support/whole-run.js';

const { services, close } = openWorkstation();
const workstation = createWorkstation(services, { store: {} });
afterAll(close);

const call = async (name, input) => valueOfReply(await workstation(name, input));

const { frequenciesHz, sweeps } = chamberSweeps({ positions: 100 });
const entries = sweeps.map((sweep, index) => [`p${index}.s2p`, Buffer.from(s2pText(frequenciesHz, sweep))]);
const zip = zipSync(Object.fromEntries(entries), { level: 0 });

async function sent() {
  const { id } = await call('beginChamberFiles', { settings: {} });
  await call('addChamberFiles', { id, files: [sentFile('sweeps.zip', zip)] });
  return id;
}

describe('a ZIP of over 4 MB', () => {
  test('tells how far it is read', async () => {
    const events = [];
    const stopListening = services.listen((event) => events.push(event));
    const chamber = await call('finishChamberFiles', { id: await sent() });
    stopListening();
    expect(chamber).toMatchObject({ positions: 100, transferDb: expect.closeTo(-30, 0) });
    expect(events[0]).toEqual({ type: 'progress', task: 'calibration', progress: 0, text: 'Reading sweeps.zip' });
    expect((await cli(['calibrate', temporaryFile('sweeps.zip', zip), '--json'])).json.transferDb).toBe(
      chamber.transferDb,
    );
  });

  test('is stopped while it is read', async () => {
    const id = await sent();
    const asked = call('askChamberPorts', { id });
    await call('dropChamberFiles', { id });
    await expect(asked).rejects.toThrow('was stopped');
  });
});

test.skipIf(!has.poppler)('a report says what was read of the sweeps and of the cables that it used', async () => {
  const cableOf = (name, options) => call('examineCableLoss', { file: sentFile(name, caseBytes(name)), options });
  const [feed, conducted] = [
    await cableOf('cable-linear-as-db.csv'),
    await cableOf('cable-loss-per-length.csv', { lengthM: 5 }),
  ];
  const chamber = await call('finishChamberFiles', { id: await sent() });
  const calibration = { loading: 'light', chamber, cableLoss: feed.cableLoss, cableRead: feed.read };
  const { id: benchId } = await call('addCalibration', { benchId: 'virtual-flat-out', ...calibration });
  const bench = { ...services.benches.get(benchId), conductedLossDb: conducted.cableLoss };
  services.listen(({ run }) => run?.state === 'prompting' && setImmediate(() => services.runs.control('continue')));

  async function run(method) {
    const plan = parsePlan(planWith({ methods: [method], loadings: ['light'] }));
    const id = services.runs.start(plan, { ...bench, conductedLossRead: conducted.read });
    await services.runs.ended;
    return id;
  }
  async function textOf(report, input) {
    const path = temporaryFile('report.pdf', Buffer.from((await call(report, input)).base64, 'base64'));
    expect(misplacedWords(path)).toEqual([]);
    return pagesOf(path).join(' ').replace(/\s+/g, ' ');
  }
  const sources = [await run('fast'), await run('fast'), await run('conducted')];
  const radiated = await textOf('reportCampaign', { id: sources[0] });
  const byCable = await textOf('reportCampaign', { id: sources[2] });
  expect(radiated).toMatch(/What was read for the "light".*100 sweeps.*cable-linear-as-db\.csv.*linear magnitude was/);
  expect(radiated).not.toContain('per-length');
  expect(byCable).toMatch(/What was read for conducted.*cable-loss-per-length\.csv.*length of 5 m/);
  expect(byCable).not.toContain('100 sweeps');

  const compared = await textOf('reportComparison', { sources, by: 'campaign' });
  expect(compared).toContain(`On the bench of ${sources[0]}, ${sources[1]}: What was read for the "light"`);
  expect(compared.match(/cable-linear-as-db\.csv/g)).toHaveLength(1);
  expect(compared).not.toContain('per-length');
});
