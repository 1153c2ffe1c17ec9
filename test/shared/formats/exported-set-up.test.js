import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../build/paths.js';
import { fileSettingsSchema } from '../../../shared/files/file-request';
import { readFile } from '../../../shared/files/read-file';
import { rayleighRows } from '../../support/curves.js';

const exported = (model) =>
  Buffer.from(
    [
      'Curve,Method,Bandwidth (MHz),Antennas,N_fd,Power (dBm),ACK,NACK,Model,MCS,Delay spread (ns)',
      ...rayleighRows(-90).map(([dbm, pod]) => {
        const ack = Math.round(1000 * pod);
        return `Step 1,sweep,20,2x2,2,${dbm},${ack},${1000 - ack},${model},19,60`;
      }),
    ].join('\n'),
  );
const read = async (model, stated = {}) => (await readFile(exported(model), fileSettingsSchema.parse(stated))).analysis;

test('our own export is read with its antennas and its model', async () => {
  expect(await read('rounded')).toMatchObject({ tx: 2, rx: 2, nfd: 2, frequencyModel: 'rounded' });
  expect(await read('real')).toMatchObject({ tx: 2, rx: 2, receiver: { mcs: 19 }, profile: { delaySpreadNs: 60 } });
});

test('what the user states overrules it, with a warning where the antennas differ', async () => {
  const analysis = await read('real', { tx: 1, rx: 1, nfd: 1 });
  expect(analysis).toMatchObject({ tx: 1, nfd: 1, frequencyModel: 'rounded' });
  expect(analysis.warnings).toEqual(['The file says 2×2, but it is read as 1×1, as you stated.']);
});

test('each step that version 0.1.0 exported opens as its own kind, with the figure that it had', async () => {
  const folder = join(ROOT, 'test/fixtures/release-0.1.0');
  const { results } = JSON.parse(readFileSync(join(folder, 'campaign.json'), 'utf8'));
  expect(new Set(results.map(({ kind }) => kind)).size).toBeGreaterThan(1);
  for (const [index, { kind, tisDbm, levelsDbm }] of results.entries()) {
    const settings = fileSettingsSchema.parse({ curve: String(index + 1) });
    const { analysis } = await readFile(readFileSync(join(folder, 'export.xlsx')), settings);
    expect(analysis.kind).toBe(kind);
    expect(analysis.tisDbm ?? analysis.levelsDbm[50]).toBeCloseTo(tisDbm ?? levelsDbm[50], 2);
  }
});
