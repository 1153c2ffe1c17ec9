import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../build/paths.js';
import { fileSettingsSchema } from '../../../shared/files/file-request';
import { readFile } from '../../../shared/files/read-file';
import { answered } from '../../../shared/formats/question';
import { RESPELLINGS } from '../../support/respelled.js';

const settingsWith = (own) => fileSettingsSchema.parse({ tx: 2, rx: 2, nfd: 1, ...own });
const nearDbm = (levelDbm) => expect.toSatisfy((found) => Math.abs(found - levelDbm) < 0.02);

describe.each(Object.entries(RESPELLINGS))('a file %s', (_, respell) => {
  const read = (name, settings) =>
    readFile(respell(readFileSync(join(ROOT, 'test/fixtures/cases', `${name}.csv`), 'utf8')), settingsWith(settings));

  test.each([
    ['wrong-level-column', { pathLossDb: 0 }, /Signal strength.*device's own report/],
    ['per-subcarrier-level', { pathLossDb: 0, bandwidthMhz: 10 }, /raised by 27.78 dB/],
    ['path-loss-twice', { pathLossDb: 30 }, /not taken off again/],
    ['path-loss-ignored', {}, /own loss.*12.50 dB/],
    ['wrong-reading-column', {}, /PUSCH BLER.*disagrees.*DL Throughput/],
    ['dtx-not-counted', {}, /neither ACK nor NACK are lost/],
    ['curves-merged', { curve: 'Band 3' }, /Band 3, one of 2/],
    ['bytes-as-bits', {}, /multiplied by 8.*maximum of 18.33 Mbit/],
    ['attenuation-sweep', { sourceLevelDbm: -30 }, /source level of −30.00 dBm/],
    ['error-rate-header', {}, /DLBLER.*bler-percent/],
    ['flagged-rows-kept', {}, /Left out 2 rows flagged.*line 13, 15/],
    ['maximum-never-reached', {}, /own maximum of 18.33/],
  ])('%s gives its TIS, and says how', async (name, settings, account) => {
    const { analysis, problem } = await read(name, settings);
    expect(problem).toBeNull();
    expect(analysis.tisDbm).toEqual(nearDbm(-90));
    expect(JSON.stringify([analysis.read, analysis.warnings])).toMatch(account);
  });

  test.each([
    ['per-subcarrier-level', { pathLossDb: 0 }, /each subcarrier.*--bandwidth/],
    ['curves-merged', {}, /2 curves: 1 "Band 3", 2 "Band 7"/],
    ['maximum-never-reached', { maxThroughputMbps: 36.696 }, /levels off at half the stated maximum/],
    ['attenuation-sweep', {}, /source level.*--source-level/],
    ['zeros-after-drop', {}, /call seems to have dropped at −88.0 dBm/],
    ['path-loss-twice', { pathLossDb: 25 }, /Received power.*Tester level.*5.0 dB apart/],
  ])('%s gives a question and no number', async (name, settings, question) => {
    expect(await read(name, settings)).toMatchObject({ analysis: null, problem: expect.stringMatching(question) });
  });

  test('the choices of curves-merged give each curve', async () => {
    const { choices } = await read('curves-merged');
    const readings = choices.slice(0, 2).map((choice) => read('curves-merged', answered(settingsWith(), choice)));
    expect((await Promise.all(readings)).map(({ analysis }) => analysis.tisDbm)).toEqual([-90, -86].map(nearDbm));
  });

  test('plateau-inflates-uncertainty has a narrow ± that holds the truth', async () => {
    const { tisDbm, uncertaintyDb } = (await read('plateau-inflates-uncertainty')).analysis;
    expect(uncertaintyDb).toBeLessThan(0.5);
    expect(Math.abs(tisDbm + 90)).toBeLessThan(uncertaintyDb);
  });

  test('blank-threshold says what was left out, and which way that biases TIS', async () => {
    const { read: account, warnings } = (await read('blank-threshold', { kind: 'stepped' })).analysis;
    expect(account).toMatchObject({ rowsUsed: 32, leftOut: [{ count: 8 }] });
    expect(warnings.join(' ')).toMatch(/Left out 8 rows.*0.97 dB higher.*too low/);
  });
});
