/** The non-decreasing sequence nearest to the values in weighted least squares (pool adjacent violators). */
export function isotonic(values: readonly number[], weights: readonly number[]): number[] {
  const pools: { value: number; weight: number; size: number }[] = [];
  values.forEach((value, index) => {
    let pool = { value, weight: weights[index]!, size: 1 };
    while (pools.length > 0 && pools.at(-1)!.value > pool.value) {
      const before = pools.pop()!;
      const weight = before.weight + pool.weight;
      const pooled = (before.value * before.weight + pool.value * pool.weight) / weight;
      pool = { value: pooled, weight, size: before.size + pool.size };
    }
    pools.push(pool);
  });
  return pools.flatMap(({ value, size }) => Array<number>(size).fill(value));
}
