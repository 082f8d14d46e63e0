import type { Expression } from "../../net/expression";
import type { Arc, Place } from "../../net/net";
import { INT256, typeName } from "../../net/types";
import { addPlace } from "../edit/declarations";
import { closest, didYouMean } from "../suggest";
import { type ArcSyntax, endsOf, type ExpressionSyntax, type Name } from "../syntax/tree";
import { asNumber, brief, converted, literalFits } from "./convert";
import { checkAs, checkExpression, checkKeys } from "./expressions";
import { replaceWith } from "./findings";
import type { Scope } from "./scope";

export function checkArc(syntax: ArcSyntax, transition: string, scope: Scope): Arc | undefined {
  const { findings } = scope;
  const ends = endsOf(syntax, transition);
  if (!ends) return reportStrayArc(syntax, transition, scope);

  findings.refer("transition", ends.transition.name);
  if (ends.transition.keys.length > 0)
    findings.error("key-count", ends.transition.span, `${transition} is a fn, so it takes no key.`);
  const place = findPlace(ends.place.name, ends.place.keys.length === 0, scope);
  const keys = checkKeys(ends.place, place, scope);
  const weight = place ? checkWeight(syntax.weight, place, scope) : checkExpression(syntax.weight, scope);
  return place && keys && weight && { kind: ends.kind, place, keys, weight, span: syntax.span };
}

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

function checkWeight(syntax: ExpressionSyntax, place: Place, scope: Scope): Expression | undefined {
  const { findings } = scope;
  const { cell } = place;
  const what = `The weight of an arc on ${place.name}`;
  if (cell.kind !== "integer") return checkAs(syntax, cell, what, scope);

  const weight = asNumber(checkExpression(syntax, scope), what, findings);
  if (weight?.kind === "literal" && BigInt(weight.value) < 0n) {
    findings.warn(
      "always-reverts",
      weight.span,
      "A negative weight always reverts. To take tokens, turn the arc around.",
    );
  } else if (weight && !cell.signed && literalFits(weight, cell) === false) {
    findings.warn(
      "always-reverts",
      weight.span,
      `${place.name} holds ${typeName(cell)}, so a weight of ${brief(weight)} always reverts.`,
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
