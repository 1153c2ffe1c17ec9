import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { DIST } from '../../../build/paths.js';
import { sentFile } from '../../../electron/workstation/calls/handlers';
import { Services } from '../../../electron/workstation/services';
import { createWorkstation } from '../../../electron/workstation/workstation';
import { valueOfReply } from '../../../shared/api/api';
import { parseKeptCurve } from '../../../shared/files/kept-curve';
import { rayleighCsv } from '../../support/curves.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';
import { has } from '../../support/needs.js';
import { misplacedWords, pagesOf } from '../../support/pdf.js';
import { releasedFile, shownCampaign } from '../../support/released.js';

const dataFolder = temporaryFolder();
const SET_UP = { bandwidthsMhz: [10], antennas: ['1x2'], methods: ['sweep', 'fast'] };
const campaignId = madeCampaign(dataFolder, SET_UP);
const services = new Services({ dataFolder, codeFolder: DIST });
const workstation = createWorkstation(services, { store: {} });
afterAll(() => services.close());

const call = async (name, input) => valueOfReply(await workstation(name, input));
const textFile = (text) => sentFile('lab.csv', Buffer.from(text));
const caseFile = (name) => sentFile(name, readFileSync(new URL(`../../fixtures/cases/${name}`, import.meta.url)));
const ONE_BY_ONE = { tx: 1, rx: 1, nfd: 1 };
const TWO_BY_TWO = { tx: 2, rx: 2, nfd: 1 };

describe('reading a file', () => {
  it('takes one that was sent in parts, and tells its progress', async () => {
    const text = rayleighCsv(-90);
    const { heldId } = await call('holdFile', { file: textFile(text.slice(0, 101)) });
    await call('holdFile', { file: textFile(text.slice(101)), heldId });
    const events = [];
    const stopListening = services.listen((event) => events.push(event));
    const { analysis } = await call('readFile', { heldId, settings: ONE_BY_ONE, readId: 'mine' });
    stopListening();
    expect(analysis).toMatchObject({ tisDbm: expect.closeTo(-90, 1), read: { rowsUsed: 48 } });
    expect(events).toContainEqual(expect.objectContaining({ type: 'progress', task: 'file', readId: 'mine' }));
    for (let count = 0; count < 20; count++) await call('holdFile', { file: textFile('') });
    await expect(call('readFile', { heldId, settings: {} })).rejects.toThrow('no longer holds');
    await expect(call('readFile', { settings: {} })).rejects.toThrow('either a file');
  });

  it('cancels one read, and no other', async () => {
    const request = { file: textFile(rayleighCsv(-90)), settings: ONE_BY_ONE };
    const [ended, ...others] = ['a', 'b', undefined].map((readId) => workstation('readFile', { ...request, readId }));
    await call('cancelReadFile', { readId: 'a' });
    expect((await ended).error).toEqual({ kind: 'input', message: 'The read was cancelled.' });
    for (const { value } of await Promise.all(others)) expect(value.analysis.tisDbm).toBeCloseTo(-90, 1);
  });
});

describe.each(['csv', 'xlsx'])("Stirbench's own %s export opens with no settings", (format) => {
  async function expectResults(file, results, setUp) {
    for (const { stepIndex, tisDbm, uncertaintyDb, conditions } of results) {
      const { preview, analysis } = await call('readFile', { file, settings: { curve: String(stepIndex + 1) } });
      expect(preview.setUp).toMatchObject(setUp);
      expect(analysis).toMatchObject({ tx: setUp.tx, rx: setUp.rx, nfd: conditions.nfd, simulated: true });
      expect(analysis.tisDbm).toBeCloseTo(tisDbm, 3);
      expect(analysis.uncertaintyDb).toBeCloseTo(uncertaintyDb, 2);
    }
  }

  it('of this version', async () => {
    const { results } = await call('getCampaign', { id: campaignId });
    const file = await call('exportCampaign', { id: campaignId, format });
    await expectResults(file, results, { tx: 1, rx: 2, bandwidthMhz: 10, frequencyModel: 'real' });
  });

  it('of 0.1.0', async () => {
    const file = sentFile('old', readFileSync(releasedFile(`export.${format}`)));
    const results = shownCampaign('Every method').results.slice(0, 2);
    await expectResults(file, results, { tx: 2, rx: 2, bandwidthMhz: 20, nfd: 2 });
  });
});

describe('a curve that was kept before its file raised a question', () => {
  for (const name of ['curves-merged', 'flagged-rows-kept', 'attenuation-sweep']) {
    const curve = { label: { device: name }, settings: TWO_BY_TWO, simulated: false, file: caseFile(`${name}.csv`) };
    services.store.curves.save(name, parseKeptCurve(curve));
  }
  const request = { sources: ['curves-merged', 'flagged-rows-kept'], by: 'campaign' };

  it('is read with the first answer, and says so', async () => {
    const { analysis } = (await call('compare', request)).pairs[0].a;
    expect(analysis.tisDbm).toBeCloseTo(-90, 2);
    expect(analysis.warnings).toEqual([expect.stringMatching(/2 curves.*Band 7.*first answer, "Band 3"/)]);
  });

  it('is named, with what to do, where no answer would do', async () => {
    await expect(call('compare', { ...request, sources: ['attenuation-sweep'] })).rejects.toThrow(
      /kept curve "attenuation-sweep".*Give the source level .*keep it anew/,
    );
  });

  it.skipIf(!has.poppler)("has what was read in the comparison's PDF", async () => {
    expect(await textOfReport('reportComparison', request)).toMatch(/What was read.*21 used.*left out 2 rows.*Band 7/);
  });
});

async function textOfReport(name, input) {
  const path = temporaryFile('report.pdf', Buffer.from((await call(name, input)).base64, 'base64'));
  expect(misplacedWords(path)).toEqual([]);
  return pagesOf(path).join(' ').replace(/\s+/g, ' ');
}

describe.skipIf(!has.poppler)("a file's PDF", () => {
  it('says what was read, of its references too', async () => {
    const text = await textOfReport('reportFile', {
      file: caseFile('path-loss-ignored.csv'),
      settings: TWO_BY_TWO,
      references: [{ file: caseFile('blank-threshold.csv'), settings: { kind: 'stepped' } }],
    });
    expect(text).toMatch(/What was read File path-loss-ignored\.csv.*12\.50 dB.*blank-threshold\.csv.*Left out 8 rows/);
  });

  it('claims nothing of how a device sent, and names no flag', async () => {
    const samples = Array.from({ length: 50 }, (_, index) => -20 + 5 * Math.sin(index * index));
    const file = textFile(['Power (dBm)', ...samples.map((dbm) => dbm.toFixed(2))].join('\n'));
    const text = await textOfReport('reportFile', { file, settings: { kind: 'trp' } });
    expect(text).toMatch(/What was read.*No path loss is given.*does not know the device's power setting/);
    expect(text).not.toMatch(/QPSK|full power|--/);
  });
});
