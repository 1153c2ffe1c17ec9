// Marsaglia and Tsang's ziggurat: 256 layers of equal area under the normal density.
export const LAYERS = 256;
export const TAIL_START = 3.6541528853610088;
const LAYER_AREA = 0.00492867323399;
export const density = (x: number) => Math.exp(-0.5 * x * x);
export const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / density(TAIL_START);
EDGES[1] = TAIL_START;
for (let layer = 2; layer < LAYERS; layer++) {
  const below = EDGES[layer - 1]!;
  EDGES[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / below + density(below)));
}

/** How far beyond TAIL_START a normal number lies, given that it does. */
export function beyondTail(uniform: () => number): number {
  for (;;) {
    const beyond = -Math.log(uniform()) / TAIL_START;
    if (-2 * Math.log(uniform()) > beyond * beyond) return beyond;
  }
}
