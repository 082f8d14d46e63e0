// What the stand-ins for outside contracts answer. To a search, each answer is one more argument of the call that asks.
import { answerKey } from "../../net/evaluate";
import { partsThroughViews } from "../../net/expand";
import { allRootsOf, type Net, type OutsideView, type Parameter, type Transition } from "../../net/net";
import { emptyValue, type Type, type Value } from "../../net/types";

export const readsIn = (transition: Transition) =>
  partsThroughViews(allRootsOf(transition)).flatMap((part) => (part.kind === "outside" ? part : []));

export const answersFor = (transition: Transition): Parameter[] =>
  [...new Set(readsIn(transition).map(({ view }) => view))].map((view) => ({
    ...view,
    name: answerKey(view),
    type: view.result,
  }));

/** The view that an `answerKey` is for, and its encoded operands. */
export function questionOf({ outsiders }: Net, key: string): { view: OutsideView; operands: string } | undefined {
  const [, name, operands = ""] = /^(.*)\((?:0x)?(\w*)\)$/.exec(key) ?? [];
  const view = outsiders.flatMap(({ views }) => views).find((one) => `${one.contract}.${one.name}` === name);
  return view && { view, operands };
}

/** Feeds say when they were last updated, and most nets refuse an old answer. */
export const isTime = (name: string, type: Type) =>
  type.kind === "integer" && type.bits >= 32 && /time|updated|started|At\b/.test(name.replace(/Time|Updated/, "time"));

/** A first guess: a price of 100 that is up to date. */
export function usualAnswer(name: string, type: Type, now: bigint): Value {
  if (type.kind === "struct") return type.fields.map((field) => usualAnswer(field.name, field.type, now));
  if (type.kind === "integer") return isTime(name, type) ? now : /decimals/i.test(name) ? 2n : 100n;
  return type.kind === "bool" || emptyValue(type);
}
