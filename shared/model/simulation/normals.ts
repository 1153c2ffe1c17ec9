import { hashSeed, Random } from '../../math/random';
import { beyondTail, density, EDGES, LAYERS, TAIL_START } from '../../math/ziggurat';

const DENSITIES = EDGES.map(density);

const HALF_RANGE = 2 ** 23;
/** A signed 24-bit number of less than this size lies wholly under the density. */
const INNER = Int32Array.from({ length: LAYERS }, (_, layer) => (HALF_RANGE * EDGES[layer + 1]!) / EDGES[layer]! - 1);

/**
 * Normal numbers in bulk, which is most of a simulation's time. Unlike `Random.fillNormal`, the loop keeps the
 * generator (sfc32) in local variables and makes no call for 98.5 % of its numbers.
 */
export class Normals {
  private readonly state: Int32Array;
  private readonly widths: Float64Array;
  private readonly spare: Random;

  constructor(
    private readonly deviation: number,
    ...seedParts: number[]
  ) {
    this.state = Int32Array.from([4, 5, 6, 7], (word) => hashSeed(word, ...seedParts));
    this.widths = EDGES.map((edge) => (deviation * edge) / HALF_RANGE);
    this.spare = new Random(...seedParts);
  }

  fill(target: Float64Array): void {
    const { state, widths } = this;
    const inner = INNER;
    const length = target.length;
    let a = state[0]!;
    let b = state[1]!;
    let c = state[2]!;
    let counter = state[3]!;
    for (let index = 0; index < length; index++) {
      // The inner loop has no call in it, so its variables stay in registers.
      let bits = 0;
      for (; index < length; index++) {
        bits = (a + b + counter) | 0;
        counter = (counter + 1) | 0;
        a = b ^ (b >>> 9);
        b = (c + (c << 3)) | 0;
        c = (((c << 21) | (c >>> 11)) + bits) | 0;
        const sign = bits >> 31;
        if (((bits >> 8) ^ sign) >= inner[bits & 255]!) break;
        target[index] = ((bits >> 8) + 0.5) * widths[bits & 255]!;
      }
      if (index < length) this.fillAtEdge(target, index, bits);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }

  private fillAtEdge(target: Float64Array, index: number, bits: number): void {
    const layer = bits & 255;
    let x = (((bits >> 8) + 0.5) * EDGES[layer]!) / HALF_RANGE;
    if (layer > 0) {
      const floor = DENSITIES[layer]!;
      if (floor + this.spare.uniform() * (DENSITIES[layer + 1]! - floor) >= density(x)) x = this.spare.normal();
    } else if (Math.abs(x) >= TAIL_START) {
      x = Math.sign(x) * (TAIL_START + beyondTail(() => this.spare.uniform()));
    }
    target[index] = this.deviation * x;
  }
}
