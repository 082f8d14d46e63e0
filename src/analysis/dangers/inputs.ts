// What a caller can choose about a call, sorted by how each choice is best tried.
import { answerKey } from "../../net/evaluate";
import { dependsOn, expanded } from "../../net/expand";
import { argumentUnder, type Expression, operandsOf, unconverted } from "../../net/expression";
import { isAnswerKey } from "../../net/fire";
import { arcsOf, givenTo, type Place, type Transition } from "../../net/net";
import { itemsHeld, type State } from "../../net/state";
import { emptyValue, highest, isEmptyValue, leavesOf, partAt, sameType, type Type, type Value } from "../../net/types";
import { readsIn, usualAnswer } from "../search/answers";
import { partsIn, sampleOf } from "../search/choices";
import { signatureParameters } from "../search/signing";
import { argumentVariable, type Variable } from "../search/variables";
import { inputsOf, type World } from "../search/world";

export interface Input extends Variable {
  /** The maps that it is a key of. */
  keyOf: { place: Place; position: number }[];
  /** Whether it is the id of a token of a collection. */
  isItem: boolean;
  /** Whether no arc depends on it, as with the least that a caller will accept. */
  onlyGuards: boolean;
}

export interface Inputs {
  /** Each argument with an empty value, and each array with one element. */
  blank: Map<string, Value>;
  /** Amounts, which are solved for. */
  numbers: Input[];
  /** Accounts, ids, texts and flags, which are tried in every combination. */
  labels: Input[];
  clocks: ("now" | "epoch")[];
  /** The largest amounts that the transition's fixed divisors round to nothing. */
  roundedAway: bigint[];
}

const MOST_INPUTS = 12;

const known = new WeakMap<Transition, Inputs>();

export function inputsFor(transition: Transition): Inputs {
  const inputs = known.get(transition) ?? sorted(transition);
  known.set(transition, inputs);
  return inputs;
}

function sorted(transition: Transition): Inputs {
  const parts = partsIn(transition);
  const blank = new Map(
    inputsOf(transition)
      .filter(({ name }) => !isAnswerKey(name))
      .map(({ name, type }) => [name, blankOf(type)]),
  );
  const keys = parts.flatMap((part) =>
    part.kind === "cell"
      ? part.keys.map((key, position) => ({ place: part.place, position, ...argumentUnder(unconverted(key), 0) }))
      : [],
  );
  const moved = arcsOf(transition).flatMap(({ keys: own, weight }) => [...own, weight].map(expanded));
  const items = arcsOf(transition).flatMap(
    ({ place, weight }) => (place.money === "erc721" && argumentUnder(unconverted(expanded(weight)), 0)?.name) || [],
  );
  const signatures = signatureParameters(transition);
  const all = givenTo(transition)
    .filter(({ name }) => !signatures.has(name))
    .flatMap(({ name, type }) => {
      const isNamed = (part: Expression) =>
        (part.kind === "parameter" && part.name === name) || (part.kind === "item" && part.array === name);
      return leavesOf(blankOf(type), type).map((leaf) => ({
        ...argumentVariable(name, leaf.path, leaf.type),
        keyOf: keys.filter((key) => key.name === name && String(key.path) === String(leaf.path)),
        isItem: items.includes(name),
        onlyGuards: !moved.some((expression) => dependsOn(expression, isNamed)),
      }));
    });
  const isNumber = ({ type, keyOf, isItem }: Input) => type.kind === "integer" && keyOf.length === 0 && !isItem;
  return {
    blank,
    numbers: all.filter(isNumber).slice(0, MOST_INPUTS),
    labels: all.filter((input) => !isNumber(input)).slice(0, MOST_INPUTS),
    clocks: (["now", "epoch"] as const).filter((kind) => parts.some((part) => part.kind === kind)),
    roundedAway: parts.flatMap((part) => {
      const isDivision =
        part.kind === "arithmetic" ? part.operator === "/" : part.kind === "builtIn" && part.name === "mulDiv";
      const divisor = isDivision ? operandsOf(part).map(unconverted).at(-1) : undefined;
      return divisor?.kind === "literal" && typeof divisor.value === "bigint" ? divisor.value - 1n : [];
    }),
  };
}

function blankOf(type: Type): Value {
  if (type.kind === "array") return [blankOf(type.element)];
  return type.kind === "struct" ? type.fields.map((field) => blankOf(field.type)) : emptyValue(type);
}

const KEYS_IN_USE = 3;

/** The values that are worth trying for a label. Nothing on a chain is secret, so those in the marking are among them. */
export function optionsFor(
  { type, keyOf, isItem }: Input,
  transition: Transition,
  state: State,
  accounts: string[],
): Value[] {
  if (type.kind === "address") return accounts;
  if (type.kind === "bool") return [true, false];
  const cells = [...state.marking.values()];
  const keys = keyOf.flatMap(({ place, position }) =>
    cells.filter((cell) => cell.place === place).map((cell) => partAt(cell.keys, [position])),
  );
  const inUse = [...new Set([...keys, ...(isItem ? itemsHeld(state) : [])])].slice(-KEYS_IN_USE);
  if (type.kind === "integer") {
    const next = inUse.reduce<bigint>((most, key) => (typeof key === "bigint" && key >= most ? key + 1n : most), 1n);
    return [...new Set([...inUse, ...(next <= highest(type) ? [next] : []), ...(inUse.length === 0 ? [0n] : [])])];
  }
  const stored = cells.flatMap(({ place, value }) => leavesOf(value, place.cell));
  const written = partsIn(transition).filter((part) => part.kind === "literal");
  const others = [...written, ...stored].filter((one) => sameType(one.type, type)).map(({ value }) => value);
  return [...new Set([...inUse, ...others.slice(-KEYS_IN_USE), sampleOf(type, 170, "other")])];
}

/** No caller chooses what another contract answers. Asked about the stranger, it knows nothing of her. */
export function answersMet({ state, now }: World, transition: Transition, isStranger: boolean): [string, Value][] {
  const isAboutHer = ({ kind, type }: Expression) =>
    isStranger && type.kind === "address" && (kind === "caller" || kind === "parameter");
  return readsIn(transition).map(({ view, operands }) => {
    const key = answerKey(view);
    if (operands.some(isAboutHer)) return [key, emptyValue(view.result)];
    const last = state.answers.get(key);
    return [key, last === undefined || isEmptyValue(last, view.result) ? usualAnswer(key, view.result, now) : last];
  });
}
