// What the statements of one question share: the deployment's values, and the keys at which claims about all keys are used.
import type { Place } from "../../net/net";
import { type Type, typeName } from "../../net/types";
import { type Linear, ZERO } from "../solver/linear";
import { spelling } from "../solver/logic";
import { AnyStore, type Store } from "./stores";
import { numbersIn, ONE, type Term, Terms } from "./terms";

/** A state, with all that a claim can see of the chain. */
export interface Moment {
  store: (place: Place) => Store;
  held: (place: Place) => Linear;
  now: Linear;
  epoch: Linear;
  owner: Linear;
  chainId: Linear;
}

/** The question has become too large to ask. */
export class TooLarge extends Error {}

/** Something that holds for all values of some types. It can only be told to the solver for some. */
interface Universal {
  types: Type[];
  stateFor(values: Term[]): void;
  stated: Set<string>;
}

const MOST_KEYS = 8;
const MOST_INSTANCES = 200;
const MOST_WORK = 6e6;

const poolOf = (type: Type) => (type.kind === "integer" ? "integer" : typeName(type));

export class Setting {
  readonly terms = new Terms();
  readonly logic = this.terms.logic;
  private readonly keys = new Map<string, Map<string, Term>>();
  private readonly universals: Universal[] = [];
  private names = 0;
  private steps = 0;

  get work(): number {
    return this.logic.work + this.steps;
  }

  /** Views that call views can make a short text very long. */
  count(): void {
    if ((this.steps += 10) > MOST_WORK) throw new TooLarge();
  }

  /** The same value whenever it is asked for. */
  fixed(name: string, type: Type): Term {
    return this.terms.applied(`${name} ${typeName(type)}`, [], () => this.terms.any(type));
  }

  anyAccount(): Linear {
    return this.terms.atLeast(ONE);
  }

  anyStore(place: Place): Store {
    return new AnyStore(this.terms, place, `store ${this.names++}`);
  }

  noteKeys(types: Type[], keys: Term[]): void {
    for (const [index, type] of types.entries()) {
      const [key = ZERO, pool = new Map<string, Term>()] = [keys[index], this.keys.get(poolOf(type))];
      if (pool.size < MOST_KEYS) this.keys.set(poolOf(type), pool.set(numbersIn(key).map(spelling).join(), key));
    }
  }

  forAll(types: Type[], stateFor: Universal["stateFor"]): void {
    this.universals.push({ types, stateFor, stated: new Set() });
  }

  /** States each universal at the keys that have been met, and once more at those that this brings up. */
  instantiate(): void {
    for (let round = 0; round < 2; round++) {
      const pools = new Map([...this.keys].map(([name, pool]) => [name, [...pool.values()]]));
      for (const universal of this.universals) {
        const tuples = universal.types.reduce<{ id: string; values: Term[] }[]>(
          (shorter, type) =>
            shorter
              .flatMap(({ id, values }) =>
                (pools.get(poolOf(type)) ?? []).map((key, index) => ({
                  id: `${id} ${index}`,
                  values: [...values, key],
                })),
              )
              .slice(0, MOST_INSTANCES),
          [{ id: "", values: [] }],
        );
        for (const { id, values } of tuples)
          if (!universal.stated.has(id) && universal.stated.add(id)) universal.stateFor(values);
      }
    }
  }
}

/** A function that computes its result once for each argument. */
export function remembered<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    const result = known.get(key) ?? compute(key);
    known.set(key, result);
    return result;
  };
}
