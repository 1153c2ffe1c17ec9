/** Mixes whole numbers into one 32-bit seed, so that every combination has a stream of its own. */
export function hashSeed(...parts: number[]): number {
  let hash = 0x243f6a88;
  for (const part of parts) hash = scramble(scramble(hash + 0x9e3779b9) ^ part);
  return hash;
}

function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return value ^ (value >>> 16);
}

// Marsaglia and Tsang's ziggurat: 256 layers of equal area under the normal density.
const LAYERS = 256;
const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.00492867323399;
const density = (x: number) => Math.exp(-0.5 * x * x);
const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / density(TAIL_START);
EDGES[1] = TAIL_START;
for (let layer = 2; layer < LAYERS; layer++) {
  const below = EDGES[layer - 1]!;
  EDGES[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + density(below)));
}

/** A seeded generator (sfc32) that gives the same numbers on every platform. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(...seedParts: number[]) {
    for (let word = 0; word < 4; word++) this.state[word] = hashSeed(word, ...seedParts);
  }

  private bits(): number {
    const state = this.state;
    const b = state[1]!;
    const c = state[2]!;
    const result = (state[0]! + b + state[3]!++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** Between 0 and 1, both excluded. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32;
  }

  normal(): number {
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = ((bits >> 8) + 0.5) * 2 ** -23 * EDGES[layer]!;
    return Math.abs(x) < EDGES[layer + 1]! ? x : this.normalAtEdge(x, layer);
  }

  private normalAtEdge(x: number, layer: number): number {
    if (layer > 0) {
      const floor = density(EDGES[layer]!);
      return floor + this.uniform() * (density(EDGES[layer + 1]!) - floor) < density(x) ? x : this.normal();
    }
    for (;;) {
      const beyond = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > beyond * beyond) return Math.sign(x) * (TAIL_START + beyond);
    }
  }

  fillNormal(target: Float64Array, deviation: number): void {
    for (let index = 0; index < target.length; index++) target[index] = deviation * this.normal();
  }
}
