// The files of an independent LTE decoder in a stirred channel, behind lossless antennas. They are simulated.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileSettingsSchema, relateFiles } from '../../shared/files/file-request';
import { readFile } from '../../shared/files/read-file';
import { range } from '../../shared/math/stats';

export const decoderFile = (name) => join(process.env.STIRBENCH_LAB_DATA, 'lte-decoder', name);

const rowsOf = (name) =>
  readFileSync(decoderFile(name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(','));

/** The 33 single-stream set-ups, each with its true figures. */
export function decoderSetUps() {
  const [head, ...rows] = rowsOf('expected.csv');
  return rows.map(([file, antennas, ...figures]) => ({
    file,
    antennas,
    ...Object.fromEntries(figures.map((text, index) => [head[index + 2], Number(text)])),
    conductedFile: file.replace(/\d+ns/, 'conducted'),
    thresholdsDbm: rowsOf(file).slice(1).map(Number),
  }));
}

/** The throughput that a sweep would log: the share of the thresholds at or under each level. */
export function curveCsv({ thresholdsDbm }, stepDb = 1, offsetDb = 0) {
  const [lowDbm, highDbm] = [Math.floor(Math.min(...thresholdsDbm)) - 2, Math.max(...thresholdsDbm) + 4];
  const rows = range(Math.ceil((highDbm - lowDbm) / stepDb)).map((index) => {
    const levelDbm = lowDbm + offsetDb + index * stepDb;
    const decoded = thresholdsDbm.filter((thresholdDbm) => thresholdDbm <= levelDbm).length;
    return `${levelDbm.toFixed(2)},${((100 * decoded) / thresholdsDbm.length).toFixed(2)}`;
  });
  return ['Power (dBm),Throughput (%)', ...rows].join('\n');
}

/** The curve read against its conducted one, as `analyze --mcs --conducted` does. */
export async function importedSetUp(setUp, csv = curveCsv(setUp)) {
  const { antennas, mcs, bandwidthMhz, delaySpreadNs } = setUp;
  const link = { tx: Number(antennas[0]), rx: Number(antennas[2]), mcs, bandwidthMhz, delaySpreadNs };
  const read = async (bytes, kind) => (await readFile(bytes, fileSettingsSchema.parse({ ...link, kind }))).analysis;
  const conducted = await read(readFileSync(decoderFile(setUp.conductedFile)), 'conducted');
  return relateFiles(await read(Buffer.from(csv), 'throughput'), [conducted], 0.05);
}

/** The plan and the virtual bench that replay a set-up with the default fast method. */
export const replayOf = ({ antennas, mcs, bandwidthMhz, delaySpreadNs, thresholdsDbm }) => ({
  plan: { methods: ['fast'], antennas: [antennas], bandwidthsMhz: [bandwidthMhz], mcs },
  virtual: { replay: { thresholdsDbm, delaySpreadNs } },
});

/** Its levels at 70 and 95 % of the maximum are those that the files' own description gives. */
export const twoStreamReplays = () =>
  [
    [210, { 70: -78.32, 95: -75.77 }],
    [30, { 70: -77.31, 95: -71.75 }],
  ].map(([delaySpreadNs, levelsDbm]) => {
    const rows = rowsOf(`2x2-sm-mcs19-10mhz-${delaySpreadNs}ns.csv`).slice(1);
    const [thresholdsDbm, secondThresholdsDbm] = [0, 1].map((stream) => rows.map((row) => Number(row[stream])));
    return {
      levelsDbm,
      plan: { antennas: ['2x2-sm'], bandwidthsMhz: [10] },
      virtual: { edge: 'sharp', replay: { thresholdsDbm, secondThresholdsDbm, delaySpreadNs } },
    };
  });
