import { minBy, range, sum } from '../../shared/math/stats';

/** A subcarrier may lack this share of its power, which saves the components that hardly matter. */
const NEGLECTED_POWER = 1e-5;

type Complex = [re: number, im: number];

/**
 * Evenly spaced subcarriers in a channel whose echoes die away exponentially. Two that lie Δf apart then correlate as
 * 1 / (1 + j·2π·Δf·τ). A pivoted Cholesky factor of that matrix makes them from a few independent components, which is
 * exact, and much less work than adding up echoes.
 */
export class Subcarriers {
  /** How many independent components one antenna pair takes. */
  readonly components: number;
  /** Row by row, up to the diagonal. */
  private readonly factor: Float64Array;
  private readonly response: Float64Array;

  constructor(
    private readonly pairs: number,
    readonly count: number,
    widthMhz: number,
    delaySpreadNs: number,
  ) {
    const rows = factorRows(count, (2 * Math.PI * (widthMhz / count) * delaySpreadNs) / 1000);
    this.components = rows.at(-1)!.length;
    this.factor = Float64Array.from(rows.flat(2));
    this.response = new Float64Array(2 * pairs * count);
  }

  /** From components of unit power, pair by pair. The subcarriers come in no useful order, and the array is reused. */
  from(drawn: Float64Array): Float64Array {
    const { factor, response, count, components } = this;
    for (let pair = 0, out = 0; pair < this.pairs; pair++) {
      const first = 2 * pair * components;
      for (let row = 0, f = 0; row < count; row++, out += 2) {
        let re = 0;
        let im = 0;
        for (let d = first, end = first + 2 * Math.min(row + 1, components); d < end; d += 2, f += 2) {
          re += drawn[d]! * factor[f]! - drawn[d + 1]! * factor[f + 1]!;
          im += drawn[d]! * factor[f + 1]! + drawn[d + 1]! * factor[f]!;
        }
        response[out] = re;
        response[out + 1] = im;
      }
    }
    return response;
  }
}

/** The factor's rows in the order of their pivots, which makes it triangular. `step` is 2π·Δf·τ between neighbours. */
function factorRows(count: number, step: number): Complex[][] {
  const done: Complex[][] = [];
  let open = range(count).map((place) => ({ place, row: [] as Complex[] }));
  const lacking = ({ row }: { row: Complex[] }) => 1 - sum(row.map(([re, im]) => re * re + im * im));
  while (open.some((each) => lacking(each) > NEGLECTED_POWER)) {
    const pivot = minBy(open, (each) => -lacking(each));
    const scale = Math.sqrt(lacking(pivot));
    open = open.filter((each) => each !== pivot);
    for (const { place, row } of open) {
      const apart = step * (place - pivot.place);
      let [re, im] = [1 / (1 + apart * apart), -apart / (1 + apart * apart)];
      pivot.row.forEach(([pivotRe, pivotIm], column) => {
        const [ownRe, ownIm] = row[column]!;
        re -= ownRe * pivotRe + ownIm * pivotIm;
        im -= ownIm * pivotRe - ownRe * pivotIm;
      });
      row.push([re / scale, im / scale]);
    }
    done.push([...pivot.row, [scale, 0]]);
  }
  return [...done, ...open.map(({ row }) => row)];
}
