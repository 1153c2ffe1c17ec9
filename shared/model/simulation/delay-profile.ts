import { range } from '../../math/stats';

/** With 4 subcarriers to a coherence bandwidth, the variance of the band's mean power is that of a continuum to 0.2 %. */
export const subcarrierCount = (coherenceBandwidths: number): number =>
  Math.max(12, Math.ceil(4 * coherenceBandwidths));

/** The share of a subcarrier's power that the factor may leave out. */
const RESIDUAL = 1e-5;

/**
 * Columns A, as interleaved complex numbers, for which A·Aᴴ is the subcarriers' correlation 1 / (1 + j·2π·σ·Δf).
 * The matrix is close to singular, so this is Cholesky with pivoting, which stops when no power is left.
 */
export function profileColumns(
  coherenceBandwidths: number,
  count = subcarrierCount(coherenceBandwidths),
): Float64Array[] {
  // B_c = √3 / (π·σ), so this is 2π·σ·Δf between neighbours.
  const step = (2 * Math.sqrt(3) * coherenceBandwidths) / count;
  const left = range(count).map(() => 1);
  const columns: Float64Array[] = [];
  for (let most = 1; most > RESIDUAL; most = Math.max(...left)) {
    const pivot = left.indexOf(most);
    const column = new Float64Array(2 * count);
    for (let row = 0; row < count; row++) {
      const x = step * (row - pivot);
      let re = 1 / (1 + x * x);
      let im = -x * re;
      for (const earlier of columns) {
        re -= earlier[2 * row]! * earlier[2 * pivot]! + earlier[2 * row + 1]! * earlier[2 * pivot + 1]!;
        im -= earlier[2 * row + 1]! * earlier[2 * pivot]! - earlier[2 * row]! * earlier[2 * pivot + 1]!;
      }
      column[2 * row] = re / Math.sqrt(most);
      column[2 * row + 1] = im / Math.sqrt(most);
      left[row]! -= (re * re + im * im) / most;
    }
    columns.push(column);
  }
  return columns;
}
