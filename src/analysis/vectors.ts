// Sparse vectors of integers. No entry is zero.

export type Vector = ReadonlyMap<string, bigint>;

export function addTo(vector: Map<string, bigint>, key: string, amount: bigint): void {
  const sum = (vector.get(key) ?? 0n) + amount;
  if (sum === 0n) vector.delete(key);
  else vector.set(key, sum);
}

export function weightedSum(a: Vector, timesA: bigint, b: Vector, timesB: bigint): Map<string, bigint> {
  const sum = new Map<string, bigint>();
  for (const [key, amount] of a) addTo(sum, key, amount * timesA);
  for (const [key, amount] of b) addTo(sum, key, amount * timesB);
  return sum;
}

export function commonDivisor(values: Iterable<bigint>): bigint {
  let divisor = 0n;
  for (let value of values) while (value !== 0n) [divisor, value] = [value, divisor % value];
  return divisor < 0n ? -divisor : divisor;
}

export const divided = (vector: Vector, divisor: bigint) =>
  new Map([...vector].map(([key, amount]) => [key, amount / divisor]));

/** The key that is eliminated with the fewest new vectors: one for each pair in which it has opposite signs. */
export function cheapestKey(vectors: Vector[], except?: string): string | undefined {
  const signs = new Map<string, { up: number; down: number }>();
  for (const vector of vectors) {
    for (const [key, amount] of vector) {
      const seen = signs.get(key) ?? { up: 0, down: 0 };
      seen[amount > 0n ? "up" : "down"]++;
      signs.set(key, seen);
    }
  }
  let best: { key: string; cost: number } | undefined;
  for (const [key, { up, down }] of signs) {
    const cost = up * down - up - down;
    if (key !== except && (!best || cost < best.cost)) best = { key, cost };
  }
  return best?.key;
}
