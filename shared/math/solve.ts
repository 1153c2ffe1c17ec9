/** Where an increasing function reaches zero between two bounds, by bisection. */
export function findZero(increasing: (x: number) => number, low: number, high: number, tolerance: number): number {
  while (high - low > tolerance) {
    const middle = (low + high) / 2;
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
