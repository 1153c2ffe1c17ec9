import gammaln from '@stdlib/math-base-special-gammaln';

const EPSILON = 1e-16;

/**
 * Q(a, x), the regularised upper incomplete gamma function.
 * Not taken from @stdlib: its gammainc 0.3 is off by 0.01 at Q(1600, 1600), exactly where TIS is read.
 */
export function upperGamma(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const scale = Math.exp(a * Math.log(x) - x - gammaln(a));
  if (scale === 0) return x < a ? 1 : 0;
  return x < a + 1 ? 1 - scale * lowerSeries(a, x) : scale * upperFraction(a, x);
}

/** DLMF 8.7.1. */
function lowerSeries(a: number, x: number): number {
  let term = 1 / a;
  let total = term;
  for (let k = 1; term > total * EPSILON; k++) {
    term *= x / (a + k);
    total += term;
  }
  return total;
}

/** Legendre's continued fraction, evaluated forwards through the ratios of successive convergents. */
function upperFraction(a: number, x: number): number {
  let denominators = 1 / (x + 1 - a);
  let numerators = Infinity;
  let value = denominators;
  for (let k = 1, change = 0; Math.abs(change - 1) > 4 * EPSILON && k < 100_000; k++) {
    const top = k * (a - k);
    const bottom = x + 2 * k + 1 - a;
    denominators = 1 / (bottom + top * denominators);
    numerators = bottom + top / numerators;
    change = numerators * denominators;
    value *= change;
  }
  return value;
}
