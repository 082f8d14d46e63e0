import { cellUnder, type Expression, literalOf } from "../../net/expression";
import { type Arc, type ArcKind, onlyTests, type Place } from "../../net/net";
import { showCell } from "../../net/show";
import { isOverCapacity } from "../../net/state";
import { countOf, emptyValue, INT256, type Type, typeName } from "../../net/types";
import { addPlace } from "../edit/declarations";
import { closest, didYouMean } from "../suggest";
import { type ArcSyntax, endsOf, type ExpressionSyntax, kindOf, type Name } from "../syntax/tree";
import { asNumber, asType, brief, converted, literalFits } from "./convert";
import { checkAs, checkExpression, checkKeys } from "./expressions";
import { Findings, replaceWith } from "./findings";
import { checkFields } from "./references";
import type { Scope } from "./scope";

export function checkArc(syntax: ArcSyntax, transition: string, scope: Scope): Arc | undefined {
  const { findings } = scope;
  const ends = endsOf(syntax, transition);
  if (!ends) return reportStrayArc(syntax, transition, scope);

  findings.refer("transition", ends.transition.name);
  if (ends.transition.keys.length > 0 || ends.transition.field)
    findings.error("key-count", ends.transition.span, `${transition} is a fn, so it takes no key and has no field.`);
  const kind = checkKind(syntax, ends.kind, findings);
  const place = findPlace(ends.place.name, ends.place.keys.length === 0, scope);
  const keys = checkKeys(ends.place, place, scope);
  const cell =
    place &&
    checkFields(
      { kind: "cell", place, keys: keys ?? [], type: place.cell, span: ends.place.span },
      ends.place.field,
      scope,
    );
  if (!place || !cell) return void checkExpression(syntax.weight, scope);

  const weight = checkWeight(syntax.weight, kind, cell.type, place.name, scope);
  if (!keys || !weight) return undefined;
  const arc = { kind, place, keys, fields: cellUnder(cell)?.fields ?? [], type: cell.type, weight, span: syntax.span };
  return place.money ? checkMoneyArc(arc, findings) : arc;
}

function checkKind(syntax: ArcSyntax, direction: "input" | "output", findings: Findings): ArcKind {
  const kind = kindOf(syntax, direction);
  const { word } = syntax;
  if (word && word.text !== kind) {
    const way = direction === "input" ? "from the fn to a register" : "from a register to the fn";
    findings.error(
      "arc-kind",
      word.span,
      `An arc with ${word.text} runs ${way}. For a variable, write (${word.text}).`,
    );
  }
  return kind;
}

function checkMoneyArc(arc: Arc, findings: Findings): Arc | undefined {
  const {
    kind,
    place,
    keys: [key],
    span,
  } = arc;
  if (kind !== "input" && kind !== "output") {
    return findings.error(
      "money",
      span,
      `${place.name} is outside the contract, so an arc can only take from it or send to it.`,
    );
  }
  if (kind === "output" || !key || key.kind === "caller") return arc;
  const message = `Only the caller can pay in, so an arc from ${place.name} takes the key caller and no other.`;
  return findings.error("money", key.span, message, replaceWith(key.span, "caller"));
}

/** In firing order, with one arc marked for each cell that could end up over its capacity. */
export function inFiringOrder(arcs: Arc[]): Arc[] {
  const filled = new Set<string>();
  const marked = arcs.map((given) => {
    const arc = given.checksCapacity ? { ...given, checksCapacity: false } : given;
    const cell = arc.place.capacity !== undefined && mayOverfill(arc) && showCell(arc.place, arc.keys);
    if (!cell || filled.has(cell)) return arc;
    filled.add(cell);
    return { ...arc, checksCapacity: true };
  });
  const stage = (arc: Arc) => (onlyTests(arc) ? 0 : arc.kind === "input" ? 1 : 2);
  return marked.sort((a, b) => stage(a) - stage(b));
}

const mayOverfill = ({ kind, place, weight }: Arc) =>
  kind === "output" || (kind === "set" && (weight.kind !== "literal" || isOverCapacity(place, weight.value)));

function findPlace(name: Name, isScalar: boolean, scope: Scope): Place | undefined {
  const { findings, places, file } = scope;
  const { text, span } = name;
  if (places.has(text)) {
    findings.refer("place", name);
    return places.get(text);
  }
  if (scope.transitions.has(text) || scope.parameters.has(text)) {
    const what = scope.transitions.has(text) ? "a fn" : "a parameter";
    return findings.error("arc-ends", span, `${text} is ${what}, and an arc joins a fn to a register.`);
  }
  const fixes = isScalar ? [{ title: `Declare register ${text}`, edits: addPlace(file, text, "uint256") }] : [];
  return findings.unknown(
    "unknown-name",
    name,
    `${text} is not declared.`,
    places.keys(),
    ` Declare it with register ${text} TYPE.`,
    ...fixes,
  );
}

function checkWeight(
  syntax: ExpressionSyntax,
  kind: ArcKind,
  cell: Type,
  place: string,
  scope: Scope,
): Expression | undefined {
  const { findings } = scope;
  const what = `The weight of an arc on ${place}`;
  if (kind === "set" && syntax.kind === "number" && syntax.digits === "0")
    return literalOf(emptyValue(cell), cell, syntax.span);
  if (cell.kind !== "integer" || kind === "set") return checkAs(syntax, cell, what, scope);

  const given = checkExpression(syntax, scope, cell);
  const weight = given?.type.kind === "float64" ? asType(given, cell, what, findings) : asNumber(given, what, findings);
  if (weight?.kind === "literal" && countOf(weight.value) < 0) {
    findings.warn(
      "always-reverts",
      weight.span,
      "A negative weight always reverts. To take tokens, turn the arc around.",
    );
  } else if (weight && kind !== "inhibit" && !cell.signed && literalFits(weight, cell) === false) {
    findings.warn(
      "always-reverts",
      weight.span,
      `${place} holds ${typeName(cell)}, so a weight of ${brief(weight)} always reverts.`,
    );
  }
  return weight && cell.signed ? converted(weight, INT256) : weight;
}

function reportStrayArc({ source, weight, target, span }: ArcSyntax, transition: string, scope: Scope): undefined {
  const { findings, places } = scope;
  const ends = [source, target];
  for (const end of ends) {
    if (places.has(end.name.text)) findings.refer("place", end.name);
    checkKeys(end, undefined, scope);
  }
  checkExpression(weight, scope);
  if (source.name.text === transition) {
    return findings.error("arc-ends", span, `Both ends of this arc are ${transition}. One of them must be a register.`);
  }
  const message = `This arc is inside fn(${transition}), so one of its ends must be ${transition}.`;
  const strays = ends.map((end) => end.name).filter((name) => !places.has(name.text));
  const stray = strays.find((name) => closest(name.text, [transition])) ?? strays[0];
  if (!stray) return findings.error("arc-ends", span, `${message} Between two registers, draw two arcs.`);
  const hint = didYouMean(closest(stray.text, [transition]));
  return findings.error("arc-ends", stray.span, message + hint, replaceWith(stray.span, transition));
}
