import { fileSettingsSchema } from '../../shared/files/file-request';
import { readFile } from '../../shared/files/read-file';
import { range } from '../../shared/math/stats';

/** Four equal branches with a TIS of -90 dBm, by Erlang's sum. */
export function podAt(levelDbm) {
  const x = 4 * 10 ** ((-90 - levelDbm) / 10);
  return Math.exp(-x) * (1 + x + x ** 2 / 2 + x ** 3 / 6);
}

export const mbps = (pod) => (18.336 * pod).toFixed(3);
export const rows = (cells, topDbm = -78) =>
  range(topDbm + 99).map((step) => [cells(topDbm - step, podAt(topDbm - step), step)].flat().join());
export const file = (header, cells, topDbm) => [header, ...rows(cells, topDbm)].join('\n');
export const curve = (throughputAt) =>
  file('Power (dBm),Throughput (Mbps)', (dbm, pod) => [dbm, mbps(throughputAt(dbm, pod))]);
export const settingsWith = (own) => fileSettingsSchema.parse({ tx: 2, rx: 2, nfd: 1, ...own });
export const read = (text, settings) => readFile(Buffer.from(text), settingsWith(settings));
