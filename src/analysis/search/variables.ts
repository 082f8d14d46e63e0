import { argumentUnder, type Expression, unconverted } from "../../net/expression";
import { LAST_ORDINAL } from "../../net/fire";
import type { Parameter } from "../../net/net";
import { SELF } from "../../net/state";
import {
  ADDRESS,
  emptyValue,
  fits,
  integerOf,
  itemsOf,
  partAt,
  partType,
  type Type,
  UINT256,
  type Value,
  withPart,
  ZERO_ADDRESS,
} from "../../net/types";
import type { Choice, World } from "./world";

/** One thing that can be chosen about a call. */
export interface Variable {
  type: Type;
  get(choice: Choice): Value;
  /** `undefined` if the value is not possible. */
  set(choice: Choice, value: Value): Choice | undefined;
}

const LAST_TIME = 2n ** 63n;
const LONGEST_ARRAY = 40n;

const withArgument = (choice: Choice, name: string, value: Value): Choice => ({
  ...choice,
  arguments: new Map(choice.arguments).set(name, value),
});

/** A parameter, or the field or element of one that `path` leads to. */
export const argumentVariable = (name: string, path: number[], type: Type): Variable => ({
  type,
  get: (choice) => partAt(choice.arguments.get(name) ?? [], path),
  set(choice, value) {
    const whole = choice.arguments.get(name) ?? [];
    const exists = (path[0] ?? -1) < itemsOf(whole).length;
    const isOutOfRange = type.kind === "integer" && !fits(integerOf(value), type);
    return exists && !isOutOfRange ? withArgument(choice, name, withPart(whole, path, value)) : undefined;
  },
});

/** The length of these arrays together. A longer array repeats its elements. */
export const lengthVariable = (arrays: Parameter[]): Variable => ({
  type: UINT256,
  get: (choice) => BigInt(itemsOf(choice.arguments.get(arrays[0]?.name ?? "")).length),
  set(choice, length) {
    if (integerOf(length) < 0n || integerOf(length) > LONGEST_ARRAY) return undefined;
    return arrays.reduce((changed, { name, type }) => {
      const items = itemsOf(choice.arguments.get(name));
      const itemAt = (index: number) => items[index % items.length] ?? emptyValue(partType(type, 0));
      return withArgument(
        changed,
        name,
        Array.from({ length: Number(length) }, (_, index) => itemAt(index)),
      );
    }, choice);
  },
});

export const CALLER: Variable = {
  type: ADDRESS,
  get: (choice) => choice.caller,
  set: (choice, value) => (value === ZERO_ADDRESS || value === SELF ? undefined : { ...choice, caller: String(value) }),
};

export function clockVariable(kind: "now" | "epoch", world: World): Variable {
  const [least, most] = kind === "now" ? [world.now, LAST_TIME] : [world.state.epoch, LAST_ORDINAL];
  return {
    type: UINT256,
    get: (choice) => choice[kind],
    set: (choice, value) =>
      integerOf(value) >= least && integerOf(value) <= most ? { ...choice, [kind]: value } : undefined,
  };
}

/** The variable that an expression is nothing but, if there is one. `round` says which element an item is. */
export function variableFor(expression: Expression, world: World, round: number): Variable | undefined {
  const written = unconverted(expression);
  if (written.kind === "caller") return CALLER;
  if (written.kind === "now" || written.kind === "epoch") return clockVariable(written.kind, world);
  const found = argumentUnder(written, round);
  return found && argumentVariable(found.name, found.path, written.type);
}

export const signerVariable = (index: number): Variable => ({
  type: ADDRESS,
  get: ({ signing }) => signing?.signers[index] ?? ZERO_ADDRESS,
  set: (choice, value) =>
    choice.signing?.keys.has(String(value))
      ? { ...choice, signing: { ...choice.signing, signers: choice.signing.signers.with(index, String(value)) } }
      : undefined,
});
