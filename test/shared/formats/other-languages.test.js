import { expect, test } from 'vitest';
import { answered } from '../../../shared/formats/question';
import { file, mbps, podAt, read, settingsWith } from '../../support/known-curve.js';

const besideUplink = (header) => file(header, (dbm, pod) => [dbm, mbps(podAt(dbm + 4)), 100 * (1 - pod)]);

test.each([
  ...[
    "Puissance (dBm),Débit montant (Mbit/s),Taux d'erreur descendant (%)",
    'Pegel (dBm),Durchsatz Aufwärtsstrecke (Mbit/s),Blockfehlerrate (%)',
    'Potencia (dBm),Caudal de subida (Mbit/s),Tasa de errores (%)',
    '功率(dBm),上行吞吐量(Mbps),下行误块率(%)',
    '電力(dBm),上りスループット(Mbps),ブロック誤り率(%)',
  ].map((header) => [besideUplink(header), {}]),
  ...['参考信号功率(dBm)', 'Puissance du signal de référence (dBm)'].map((header) => [
    file(`${header},PoD`, (dbm, pod) => [dbm - 27.78, pod]),
    { pathLossDb: 0, bandwidthMhz: 10 },
  ]),
  [file('下行功率(dBm),线损(dB),PoD', (dbm, pod) => [dbm + 6.5, 6.5, pod]), {}],
  [file('Pegel lt. Endgerät (dBm),Leistung (dBm),PoD', (dbm, pod) => [dbm - 5, dbm, pod]), {}],
  [
    file('dBm,Gesendete Blöcke,ACK,NACK', (dbm, pod) => [
      dbm,
      2000,
      Math.round(2000 * pod),
      Math.round(900 * (1 - pod)),
    ]),
    {},
  ],
])('file %# gives the TIS', async (text, settings) => {
  expect(await read(text, settings)).toMatchObject({ problem: null, analysis: { tisDbm: expect.closeTo(-90, 1) } });
});

test('a rate and a share that disagree, under words that are not known, give a question', async () => {
  const text = besideUplink('Teho (dBm),Lähetysnopeus (Mbit/s),Virhesuhde (%)');
  const { problem, choices } = await read(text);
  expect(problem).toMatch(/Lähetysnopeus.*Virhesuhde.*4.0 dB apart/);
  const { analysis } = await read(text, answered(settingsWith({}), choices[1]));
  expect(analysis.tisDbm).toBeCloseTo(-90, 1);
});

test('a fixed figure in dB, under a word that is not known, is named', async () => {
  const { analysis } = await read(file('dBm,Потери (dB),PoD', (dbm, pod) => [dbm, 6.5, pod]));
  expect(analysis.warnings).toEqual([expect.stringMatching(/"Потери \(dB\)" is not applied/)]);
});
