import type { ExpressionOf } from "../../net/expression";
import type { Place } from "../../net/net";
import { type Linear, plus, times, ZERO } from "../solver/linear";
import { FALSE, TRUE } from "../solver/logic";
import type { Literal } from "../solver/simplex";
import type { Moment, Setting } from "./setting";
import type { Store } from "./stores";
import { fieldAt, numberOf, type Term } from "./terms";

/** The number, if `exists`. A map with no cell has no greatest. */
interface Extreme {
  exists: Literal;
  number: Linear;
}

const known = new WeakMap<Store, Map<string, Extreme>>();

export function aggregateOf(
  setting: Setting,
  { operator, places, fields }: ExpressionOf<"aggregate">,
  moment: Moment,
): Linear {
  const { logic } = setting;
  if (operator !== "minOf" && operator !== "maxOf")
    return places
      .map((place) => moment.store(place).total(operator === "count" ? "count" : "sum", fields))
      .reduce(plus, ZERO);
  const sign = operator === "maxOf" ? 1n : -1n;
  const best = places
    .map((place) => extremeIn(setting, place, moment.store(place), fields, sign))
    .reduce(
      (first, next) => {
        const wins = logic.and([
          next.exists,
          logic.or([-first.exists, logic.atLeast(times(next.number, sign), times(first.number, sign))]),
        ]);
        return { exists: logic.or([first.exists, next.exists]), number: logic.choose(wins, next.number, first.number) };
      },
      { exists: FALSE, number: ZERO },
    );
  return best.number;
}

/** Some key has the greatest, or with a negative sign the least. */
function extremeIn(setting: Setting, place: Place, store: Store, fields: number[], sign: bigint): Extreme {
  const { terms, logic } = setting;
  const numberAt = (keys: Term[]) => numberOf(fieldAt(store.read(keys), fields));
  if (place.keys.length === 0) return { exists: TRUE, number: numberAt([]) };
  const [id, own] = [`${sign} ${fields.join()}`, known.get(store) ?? new Map<string, Extreme>()];
  const found = own.get(id);
  if (found) return found;
  const witness = place.keys.map((type) => terms.any(type));
  const extreme = { exists: -terms.isEmpty(store.read(witness)), number: numberAt(witness) };
  known.set(store, own.set(id, extreme));
  setting.noteKeys(place.keys, witness);
  setting.forAll(place.keys, (keys) =>
    logic.assume(
      terms.isEmpty(store.read(keys)),
      logic.and([extreme.exists, logic.atLeast(times(extreme.number, sign), times(numberAt(keys), sign))]),
    ),
  );
  return extreme;
}
