// `all` is about endless keys. In one state, only so many of them differ from the rest.
import { expanded } from "./expand";
import { type ExpressionOf, partsOf } from "./expression";
import type { Place } from "./net";
import { emptyValue, highest, isOfType, leavesOf, partAt, type Type, type Value } from "./types";

interface Seen {
  cells?(): Iterable<{ place: Place; keys: Value[]; value: Value }>;
  params: ReadonlyMap<string, Value>;
  accounts: ReadonlyMap<string, string>;
  before?: Seen;
}

const MOST_COMBINATIONS = 20_000;

/**
 * Values for the variables: those that the state or the claim has, their neighbours, and one that is new to both. One that
 * breaks the claim is a real counterexample. That none does is no proof.
 */
export function valuesWorthTrying({ variables, operand }: ExpressionOf<"all">, seen: Seen): [string, Value][][] {
  const parts = partsOf([expanded(operand)]);
  const places = new Set(parts.flatMap((part) => (part.kind === "cell" ? part.place : [])));
  const cells = [...(seen.cells?.() ?? []), ...(seen.before?.cells?.() ?? [])].filter(({ place }) => places.has(place));
  const known = [
    ...cells.flatMap(({ place, keys }) => place.keys.map((_, index) => partAt(keys, [index]))),
    ...parts.flatMap((part) => (part.kind === "literal" ? [part.value] : [])),
    ...cells.flatMap(({ place, value }) => leavesOf(value, place.cell).map((leaf) => leaf.value)),
    ...seen.params.values(),
    ...seen.accounts.values(),
  ];
  const near = known.flatMap((value) => (typeof value === "bigint" ? [value + 1n, value - 1n] : []));
  return variables.reduce<[string, Value][][]>(
    (lists, { name, type }) => {
      const values = [...new Set([...known, ...near, emptyValue(type), unusual(type)])].filter((value) =>
        isOfType(value, type),
      );
      return lists
        .flatMap((list) => values.map((value): [string, Value][] => [...list, [name, value]]))
        .slice(0, MOST_COMBINATIONS);
    },
    [[]],
  );
}

function unusual(type: Type): Value {
  if (type.kind === "integer") return highest(type);
  const empty = emptyValue(type);
  return typeof empty === "boolean" || (String(empty).length > 2 ? String(empty).replace(/(?!^)0/g, "f") : "0xff");
}
