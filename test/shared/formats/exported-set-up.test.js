import { expect, test } from 'vitest';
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
