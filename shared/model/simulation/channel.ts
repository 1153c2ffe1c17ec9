import { dbToLinear } from '../../base/units';
import { profileColumns, subcarrierCount } from './delay-profile';
import { Normals } from './normals';
import { spanOf, type SimulationSettings } from './settings';

export const subChannelsOf = (settings: SimulationSettings): number =>
  settings.nfd ?? subcarrierCount(spanOf(settings)!.ratio);

/** Fills its argument with whole draws, laid out as [draw][sub-channel][rx][tx][re, im]. */
export type ChannelSource = (field: Float64Array) => void;

/** Each path has a mean power of 1 before its receive antenna's efficiency. */
export function channelSource(settings: SimulationSettings, chunk: number): ChannelSource {
  const { tx, rx, txCorrelation, rxCorrelation, kFactor, efficienciesDb } = settings;
  const normals = new Normals(Math.sqrt(0.5 / (1 + kFactor)), settings.seed, chunk);
  const direct = Math.sqrt(kFactor / (1 + kFactor));
  const amplitudes = Float64Array.from(efficienciesDb, (efficiencyDb) => Math.sqrt(dbToLinear(efficiencyDb)));
  const isIdeal = kFactor === 0 && !efficienciesDb.some(Boolean);
  const scatter: ChannelSource =
    settings.profile === 'exponential'
      ? profileSource(profileColumns(spanOf(settings)!.ratio), 2 * tx * rx, normals)
      : (field) => normals.fill(field);
  return (field) => {
    scatter(field);
    if (txCorrelation > 0) correlate(field, tx, 2, txCorrelation);
    if (rxCorrelation > 0) correlate(field, rx, 2 * tx, rxCorrelation);
    if (!isIdeal) addDirectAndScale(field, tx, direct, amplitudes);
  };
}

function profileSource(columns: Float64Array[], matrixSize: number, normals: Normals): ChannelSource {
  const subcarriers = columns[0]!.length / 2;
  const rank = columns.length;
  const rows = new Float64Array(2 * rank * subcarriers);
  columns.forEach((column, mode) =>
    column.forEach((value, index) => (rows[2 * ((index >> 1) * rank + mode) + (index & 1)] = value)),
  );
  const modes = new Float64Array(2 * rank);
  return (field) => {
    for (let start = 0; start < field.length; start += subcarriers * matrixSize) {
      for (let path = 0; path < matrixSize; path += 2) {
        normals.fill(modes);
        for (let subcarrier = 0, at = 0; subcarrier < subcarriers; subcarrier++) {
          let re = 0;
          let im = 0;
          for (let mode = 0; mode < modes.length; mode += 2, at += 2) {
            re += rows[at]! * modes[mode]! - rows[at + 1]! * modes[mode + 1]!;
            im += rows[at]! * modes[mode + 1]! + rows[at + 1]! * modes[mode]!;
          }
          field[start + subcarrier * matrixSize + path] = re;
          field[start + subcarrier * matrixSize + path + 1] = im;
        }
      }
    }
  };
}

/** Gives antennas i and j, which lie `stride` numbers apart, the field correlation ρ^|i - j|. */
function correlate(field: Float64Array, antennas: number, stride: number, correlation: number): void {
  const own = Math.sqrt(1 - correlation * correlation);
  for (let start = 0; start < field.length; start += antennas * stride) {
    for (let at = start + stride; at < start + antennas * stride; at++)
      field[at] = correlation * field[at - stride]! + own * field[at]!;
  }
}

/** The unstirred part is one plane wave: the same on every path and sub-channel. */
function addDirectAndScale(field: Float64Array, tx: number, direct: number, amplitudes: Float64Array): void {
  for (let at = 0; at < field.length;) {
    for (let antenna = 0; antenna < amplitudes.length; antenna++) {
      for (let port = 0; port < tx; port++, at += 2) {
        field[at] = amplitudes[antenna]! * (field[at]! + direct);
        field[at + 1]! *= amplitudes[antenna]!;
      }
    }
  }
}
