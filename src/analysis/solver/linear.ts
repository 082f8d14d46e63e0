// Linear arithmetic over unknown integers, with Fourier–Motzkin elimination to tell that some facts cannot all hold.
import { groupBy } from "../../net/groups";
import { cheapestKey, commonDivisor, divided, type Vector, weightedSum } from "../vectors";

/** A sum of multiples of unknowns, and of 1. As a fact, it says that the sum is not negative. */
export type Linear = Vector;

const ONE = "";

export const constant = (value: bigint): Linear => new Map(value === 0n ? [] : [[ONE, value]]);
export const unknown = (name: string): Linear => new Map([[name, 1n]]);
export const plus = (a: Linear, b: Linear): Linear => weightedSum(a, 1n, b, 1n);
export const minus = (a: Linear, b: Linear): Linear => weightedSum(a, 1n, b, -1n);
export const times = (a: Linear, factor: bigint): Linear => weightedSum(a, factor, a, 0n);

export const ZERO = constant(0n);

export const unknownsIn = (sum: Linear) => [...sum.keys()].filter((name) => name !== ONE);

export const offsetOf = (sum: Linear) => sum.get(ONE) ?? 0n;

/** The value of a sum that has no unknown. */
export const valueOf = (sum: Linear) => (unknownsIn(sum).length === 0 ? offsetOf(sum) : undefined);

/** The fact that `a > b`. */
export const exceeds = (a: Linear, b: Linear) => minus(minus(a, b), constant(1n));

export const equal = (a: Linear, b: Linear): Linear[] => [minus(a, b), minus(b, a)];

export const implies = (facts: Linear[], goal: Linear) => {
  const denial = exceeds(ZERO, goal);
  return contradict([denial, ...facts.filter((fact) => valueOf(fact) !== undefined), ...linkedTo(denial, facts)]);
};

/** The facts that share an unknown with `start`, directly or through each other. */
function linkedTo(start: Linear, facts: Linear[]): Linear[] {
  const byUnknown = groupBy(
    facts.flatMap((fact) => unknownsIn(fact).map((name) => ({ name, fact }))),
    ({ name }) => name,
  );
  const [names, linked] = [new Set(unknownsIn(start)), new Set<Linear>()];
  for (const name of names) {
    for (const { fact } of byUnknown.get(name) ?? []) {
      if (!linked.has(fact)) for (const other of unknownsIn(fact)) names.add(other);
      linked.add(fact);
    }
  }
  return [...linked];
}

/** Each elimination can square the number of facts. Giving up proves nothing, so it is safe. */
const MOST_FACTS = 400;

/** True only if no integers satisfy all the facts. */
export function contradict(given: Linear[]): boolean {
  let facts = given;
  for (;;) {
    if (facts.some((fact) => (valueOf(fact) ?? 0n) < 0n)) return true;
    facts = strongest(facts);
    const name = cheapestKey(facts, ONE);
    if (name === undefined) return false;
    const factor = (fact: Linear) => fact.get(name) ?? 0n;
    const [lower, upper] = [facts.filter((fact) => factor(fact) > 0n), facts.filter((fact) => factor(fact) < 0n)];
    if (facts.length + lower.length * upper.length > MOST_FACTS) return false;
    facts = [
      ...facts.filter((fact) => factor(fact) === 0n),
      ...lower.flatMap((a) => upper.map((b) => weightedSum(a, -factor(b), b, factor(a)))),
    ];
  }
}

/** Of the facts that differ only in their constant, the one that says most. Rounding it down is right for integers. */
function strongest(facts: Linear[]): Linear[] {
  const best = new Map<string, { terms: Linear; offset: bigint }>();
  for (const fact of facts) {
    const whole = fact.get(ONE) ?? 0n;
    const rest = minus(fact, constant(whole));
    if (rest.size === 0) continue;
    const divisor = commonDivisor(rest.values());
    const [terms, offset] = [divided(rest, divisor), (whole - (((whole % divisor) + divisor) % divisor)) / divisor];
    const key = JSON.stringify([...terms].map(([name, factor]) => `${factor} ${name}`).sort());
    if (offset <= (best.get(key)?.offset ?? offset)) best.set(key, { terms, offset });
  }
  return [...best.values()].map(({ terms, offset }) => plus(terms, constant(offset)));
}
