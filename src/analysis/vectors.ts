// Sparse vectors of integers. No entry is zero.

export type Vector<Key = string> = ReadonlyMap<Key, bigint>;

export function addTo<Key>(vector: Map<Key, bigint>, key: Key, amount: bigint): void {
  const sum = (vector.get(key) ?? 0n) + amount;
  if (sum === 0n) vector.delete(key);
  else vector.set(key, sum);
}

export function weightedSum<Key>(a: Vector<Key>, timesA: bigint, b: Vector<Key>, timesB: bigint): Map<Key, bigint> {
  const sum = new Map<Key, bigint>();
  for (const [key, amount] of a) addTo(sum, key, amount * timesA);
  for (const [key, amount] of b) addTo(sum, key, amount * timesB);
  return sum;
}

export function commonDivisor(values: Iterable<bigint>): bigint {
  let divisor = 0n;
  for (let value of values) while (value !== 0n) [divisor, value] = [value, divisor % value];
  return divisor < 0n ? -divisor : divisor;
}

export const divided = <Key>(vector: Vector<Key>, divisor: bigint) =>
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

const MOST_WORK = 3e6;

/** Vectors that are independent of each other, by Gaussian elimination. */
export class Echelon {
  private readonly pivots = new Map<string, { rank: number; vector: Vector; origin: Vector }>();
  private work = 0;

  /** Past this, nothing more is found to depend on the others. */
  get isSpent(): boolean {
    return this.work > MOST_WORK;
  }

  /**
   * `origin` says what the vector is made of, and is combined along with it. If the vector depends on the earlier ones,
   * it is not kept, and the combination of origins that gives zero is returned.
   */
  add(vector: Vector, origin: Vector = new Map()): Vector | undefined {
    for (let next = this.firstPivotIn(vector); next && !this.isSpent; next = this.firstPivotIn(vector)) {
      const [own, other] = [next.vector.get(next.key) ?? 0n, -(vector.get(next.key) ?? 0n)];
      [vector, origin] = [weightedSum(vector, own, next.vector, other), weightedSum(origin, own, next.origin, other)];
      const divisor = commonDivisor([...vector.values(), ...origin.values()]);
      [vector, origin] = [divided(vector, divisor), divided(origin, divisor)];
      this.work += 1 + vector.size + origin.size;
    }
    const [key] = vector.keys();
    if (key === undefined) return origin;
    if (!this.isSpent) this.pivots.set(key, { rank: this.pivots.size, vector, origin });
    return undefined;
  }

  /** The earliest, since eliminating it brings in only later ones. */
  private firstPivotIn(vector: Vector) {
    const found = [...vector.keys()].flatMap((key) => {
      const pivot = this.pivots.get(key);
      return pivot ? { key, ...pivot } : [];
    });
    return found.sort((a, b) => a.rank - b.rank)[0];
  }
}
