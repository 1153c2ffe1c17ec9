import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { range, sum } from '../math/stats';
import { clamp, dbToLinear } from '../base/units';
import { delaySpreadNsToCoherenceMhz, type DelayProfile } from './link';

const GRID_DB = 0.01;

/**
 * The shares of the power that fade independently: the eigenvalues of the subcarriers' correlation matrix, whose
 * entries are 1 / (1 + j·2π·σ·Δf) for an exponential delay profile.
 */
function sharesOf({ delaySpreadNs, widthMhz }: DelayProfile): number[] {
  const count = clamp(Math.ceil((8 * widthMhz) / delaySpreadNsToCoherenceMhz(delaySpreadNs)), 24, 200);
  const correlation = (steps: number) => {
    const phase = (2 * Math.PI * delaySpreadNs * widthMhz * steps) / (1000 * count);
    return { re: 1 / (1 + phase * phase), im: -phase / (1 + phase * phase) };
  };
  // A Hermitian Toeplitz matrix has the eigenvalues of its real part plus its imaginary part with the columns reversed.
  const real = range(count).map((row) =>
    range(count).map((column) => correlation(row - column).re + correlation(row + column + 1 - count).im),
  );
  const values = new EigenvalueDecomposition(new Matrix(real), { assumeSymmetric: true }).realEigenvalues;
  return values.map((value) => value / count).filter((share) => share > 1e-9);
}

const DAMPING = 20;
const AVERAGED_TERMS = 12;

/** P(S ≥ x) for a weighted sum of gamma terms with mean 1, from its Laplace transform (Abate and Whitt's Euler method). */
function survival(shares: number[], pairs: number, x: number): number {
  const order = pairs / sum(shares.map((share) => share * share));
  const terms = 20 + Math.ceil(4 * Math.sqrt(order));
  const partialSums: number[] = [];
  for (let term = 0, total = 0; term <= terms + AVERAGED_TERMS; term++) {
    const [re, im] = [DAMPING / (2 * x), (term * Math.PI) / x];
    let [logSize, angle] = [-Math.log(Math.hypot(re, im)), -Math.atan2(im, re)];
    for (const share of shares) {
      const [a, b] = [1 + (re * share) / pairs, (im * share) / pairs];
      logSize -= (pairs / 2) * Math.log(a * a + b * b);
      angle -= pairs * Math.atan2(b, a);
    }
    total += ((term === 0 ? 0.5 : (-1) ** term) * Math.exp(logSize + DAMPING / 2) * Math.cos(angle)) / x;
    if (term >= terms) partialSums.push(total);
  }
  let averaged = partialSums;
  while (averaged.length > 1) averaged = averaged.slice(1).map((value, index) => (value + averaged[index]!) / 2);
  return clamp(1 - averaged[0]!, 0, 1);
}

/** PoD against dB over TIS, for this many antenna pairs, with no rounding to whole sub-channels. */
export function unroundedPod(pairs: number, profile: DelayProfile): (overTisDb: number) => number {
  const shares = sharesOf(profile);
  const known = new Map<number, number>();
  const at = (node: number) => {
    if (!known.has(node)) known.set(node, survival(shares, pairs, dbToLinear(-node * GRID_DB)));
    return known.get(node)!;
  };
  return (overTisDb) => {
    const place = clamp(overTisDb, -20, 70) / GRID_DB;
    const node = Math.floor(place);
    return at(node) + (place - node) * (at(node + 1) - at(node));
  };
}
