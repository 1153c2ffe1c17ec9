import { Random } from '../math/random';
import { profileColumns } from './simulation/delay-profile';
import { clamp, DB_PER_NEPER } from '../base/units';
import type { Information } from './information';
import { delaySpreadNsToCoherenceMhz, type DelayProfile } from './link';

/** Random states of the chamber, as the receiver sees them after combining its antennas. */
export interface BandDraws {
  frequencies: number;
  /** Draw by draw, then frequency by frequency. The mean gain over the fading is 1. */
  gainsDb: Float64Array;
  /** Each draw's mean power over the band. */
  meansDb: Float64Array;
}

const SEED = 2015;

/** Complex products for one set of draws. More antennas or echoes get fewer draws, and scatter less, so they need fewer. */
const WORK = 8e6;

/** The same draws every time. `effort` scales their number. */
export function drawBand(pairs: number, { delaySpreadNs, widthMhz }: DelayProfile, effort = 1): BandDraws {
  const ratio = widthMhz / delaySpreadNsToCoherenceMhz(delaySpreadNs);
  const frequencies = clamp(Math.ceil(2 * ratio), 25, 50);
  const columns = profileColumns(ratio, frequencies);
  const count = Math.ceil(effort * clamp(WORK / (pairs * frequencies * columns.length), 200, 8000));
  const random = new Random(SEED);
  const [gainsDb, meansDb] = [new Float64Array(count * frequencies), new Float64Array(count)];
  const [field, gains] = [new Float64Array(2 * frequencies), new Float64Array(frequencies)];
  for (let draw = 0; draw < count; draw++) {
    gains.fill(0);
    for (let pair = 0; pair < pairs; pair++) {
      field.fill(0);
      for (const column of columns) addMode(field, column, random.normal(), random.normal());
      for (let at = 0; at < frequencies; at++)
        gains[at]! += (field[2 * at]! ** 2 + field[2 * at + 1]! ** 2) / 2 / pairs;
    }
    let total = 0;
    for (let at = 0; at < frequencies; at++) {
      total += gains[at]!;
      gainsDb[draw * frequencies + at] = DB_PER_NEPER * Math.log(gains[at]!);
    }
    meansDb[draw] = DB_PER_NEPER * Math.log(total / frequencies);
  }
  return { frequencies, gainsDb, meansDb };
}

function addMode(field: Float64Array, column: Float64Array, re: number, im: number): void {
  for (let at = 0; at < field.length; at += 2) {
    field[at]! += re * column[at]! - im * column[at + 1]!;
    field[at + 1]! += re * column[at + 1]! + im * column[at]!;
  }
}

/** For each draw, the average power at which its mean information is that of the operating point, in dB over that point. */
export function thresholdsDb(draws: BandDraws, information: Information, operatingDb: number): Float64Array {
  const { frequencies, gainsDb, meansDb } = draws;
  const needed = information(operatingDb);
  return meansDb.map((meanDb, draw) => {
    const excess = (overDb: number) => {
      let total = 0;
      for (let at = draw * frequencies; at < (draw + 1) * frequencies; at++)
        total += information(operatingDb + overDb + gainsDb[at]!);
      return total / frequencies - needed;
    };
    // Secant steps from the ideal receiver's threshold. The curve is smooth, so a few are enough.
    let [lastDb, nowDb] = [-meanDb, 1 - meanDb];
    for (let round = 0, last = excess(lastDb); round < 30 && Math.abs(nowDb - lastDb) > 0.003; round++) {
      const now = excess(nowDb);
      const stepDb = now === last ? 0 : (now * (lastDb - nowDb)) / (now - last);
      [lastDb, last] = [nowDb, now];
      nowDb += clamp(stepDb, -3, 3);
    }
    return nowDb;
  });
}
