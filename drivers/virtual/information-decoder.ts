import { dbToLinear, linearToDb } from '../../shared/base/units';
import { occupiedMhz } from '../../shared/lte/bandwidth';
import { modulationOf } from '../../shared/lte/transport-block';
import type { Cell } from '../../shared/model/cell';
import { noiseFigureDb, thresholdDbm } from './conducted';

const THERMAL_NOISE_DBM_PER_MHZ = -114;

/** Newton's steps shrink as their square, so one this small leaves under 0.001 dB. */
const LAST_STEP = 0.01;

/** Where the receiver works by cable at its threshold. */
export function operatingPointOf(cell: Cell): { topSnr: number; conductedSnr: number; needed: number } {
  const noiseDbm = THERMAL_NOISE_DBM_PER_MHZ + linearToDb(occupiedMhz(cell.bandwidthMhz)) + noiseFigureDb(cell.band);
  const snr = dbToLinear(thresholdDbm(cell) - noiseDbm);
  const topSnr = 4 ** modulationOf(cell.mcs).bitsPerSymbol;
  return { topSnr, conductedSnr: snr, needed: Math.log(1 + snr) - Math.log(1 + (snr * snr) / topSnr) / 2 };
}

/**
 * Decodes a block when its subcarriers carry as much information as they do by cable at the conducted threshold.
 *
 * A symbol of M-QAM at an SNR γ is taken to carry log(1 + γ) − ½·log(1 + (γ/M)²): Shannon's capacity at low SNR, which
 * levels off at log M. This shares nothing with the analysis's model of a receiver, so that each can test the other.
 */
export class InformationDecoder {
  /** M². The curve is at its top there, and is held. */
  private readonly topSnr: number;
  private readonly conductedSnr: number;
  /** In nats, for each symbol. */
  private readonly needed: number;
  private readonly gains: Float64Array;

  constructor(cell: Cell, subcarriers: number) {
    ({ topSnr: this.topSnr, conductedSnr: this.conductedSnr, needed: this.needed } = operatingPointOf(cell));
    this.gains = new Float64Array(subcarriers);
  }

  /** The power of the flat channel that has the same threshold as this response. It is at most the mean power. */
  flatPower(response: Float64Array): number {
    const { gains, topSnr } = this;
    const count = gains.length;
    const pairs = response.length / (2 * count);
    let total = 0;
    gains.fill(0);
    for (let index = 0; index < response.length;) {
      for (let subcarrier = 0; subcarrier < count; subcarrier++, index += 2) {
        const power = response[index]! * response[index]! + response[index + 1]! * response[index + 1]!;
        gains[subcarrier]! += power;
        total += power;
      }
    }
    // Information is concave in power, so Newton's method climbs to the threshold from that of a flat channel.
    let scale = (this.conductedSnr * count) / total;
    for (let step = Infinity; step > LAST_STEP * scale; scale += step) {
      // One logarithm of a product, in place of one for each subcarrier.
      let product = 1;
      let slope = 0;
      for (let subcarrier = 0; subcarrier < count; subcarrier++) {
        const snr = Math.min(topSnr, scale * gains[subcarrier]!);
        const shared = 1 / ((1 + snr) * (topSnr + snr * snr));
        product *= topSnr * (1 + snr) * (1 + snr) * (1 + snr) * shared;
        slope += gains[subcarrier]! * (topSnr - snr) * shared;
      }
      step = (count * this.needed - Math.log(product) / 2) / slope;
    }
    return this.conductedSnr / (scale * pairs);
  }
}
