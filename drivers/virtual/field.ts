import { Random } from '../../shared/math/random';

/** How many cells of the field lie round one turn of each axis: the two plates and the turntable. */
const CELLS = [120, 134, 300] as const;

const CACHED_CORNERS = 64;

/**
 * Complex Gaussian values of unit power that depend on the stirrers' positions alone, and smoothly.
 *
 * Each corner of a lattice over the three angles has its own seeded values. Between corners they are mixed with
 * cosine and sine weights, whose squares add up to 1: so the mix is exactly Rayleigh everywhere, and its correlation
 * falls to nothing within two cells without ringing.
 */
export class StirredField {
  private readonly corners = new Map<number, Float64Array>();
  private readonly values: Float64Array;

  constructor(
    private readonly seed: number,
    count: number,
  ) {
    this.values = new Float64Array(2 * count);
  }

  /** Real and imaginary parts in turn. The array is reused by the next call. */
  at(anglesDeg: readonly number[], antenna: number): Float64Array {
    const { values } = this;
    const axes = CELLS.map((cells, axis) => {
      const place = (anglesDeg[axis]! / 360) * cells;
      const cell = Math.floor(place);
      const phase = ((place - cell) * Math.PI) / 2;
      return { cells, cell, cos: Math.cos(phase), sin: Math.sin(phase) };
    });
    values.fill(0);
    for (let corner = 0; corner < 8; corner++) {
      let key = antenna;
      let weight = 1;
      for (let axis = 0; axis < 3; axis++) {
        const { cells, cell, cos, sin } = axes[axis]!;
        const side = (corner >> axis) & 1;
        key = key * cells + ((cell + side) % cells);
        weight *= side ? sin : cos;
      }
      const drawn = this.corner(key);
      for (let index = 0; index < values.length; index++) values[index]! += weight * drawn[index]!;
    }
    return values;
  }

  private corner(key: number): Float64Array {
    const cached = this.corners.get(key);
    if (cached) return cached;
    let drawn: Float64Array;
    if (this.corners.size < CACHED_CORNERS) drawn = new Float64Array(this.values.length);
    else {
      const [oldestKey, oldest] = this.corners.entries().next().value!;
      this.corners.delete(oldestKey);
      drawn = oldest;
    }
    new Random(this.seed, key).fillNormal(drawn, Math.SQRT1_2);
    this.corners.set(key, drawn);
    return drawn;
  }
}
