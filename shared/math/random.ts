import { beyondTail, density, EDGES, LAYERS, TAIL_START } from './ziggurat';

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
    return Math.sign(x) * (TAIL_START + beyondTail(() => this.uniform()));
  }

  fillNormal(target: Float64Array, deviation: number): void {
    for (let index = 0; index < target.length; index++) target[index] = deviation * this.normal();
  }
}
