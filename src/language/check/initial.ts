import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import type { Place } from "../../net/net";
import { showCell, showPlaceType } from "../../net/show";
import { isOverCapacity } from "../../net/state";
import type { Type } from "../../net/types";
import { bareName, type ExpressionSyntax, type InitialEntry, type InitialSyntax } from "../syntax/tree";
import { asConstant, isPure } from "./constants";
import { checkAs, keyTitle } from "./expressions";
import { asOfDeployment } from "./fixed";
import { FIXED_WORDS, isValueName, type SchemaScope, type Scope, scopeFor } from "./scope";

/** Fills in `initial` of the places. */
export function checkInitialState(blocks: InitialSyntax[], schemaScope: SchemaScope): void {
  const scope: Scope = scopeFor("deployment", schemaScope);
  const { findings, places } = scope;
  const given = new Set<string>();
  for (const entry of blocks.flatMap((block) => block.body.items)) {
    const name = bareName(entry.key);
    if (!name) findings.error("initial", entry.key.span, "Expected the name of a register here, with no quotes.");
    else if (!places.has(name.text))
      findings.unknown("unknown-name", name, `${name.text} is not a register.`, places.keys());
    else {
      findings.refer("place", name);
      const place = places.get(name.text);
      if (place?.money)
        findings.error("money", name.span, `${name.text} is outside the contract, so it has no initial state.`);
      else if (place) checkEntry(entry, place, [], given, scope);
    }
  }
}

function checkEntry(
  { key, value }: InitialEntry,
  place: Place,
  keys: Expression[],
  given: Set<string>,
  scope: Scope,
): undefined {
  const { findings } = scope;
  const keyType = place.keys[keys.length];
  const cell = showCell(place, keys.map(expanded));
  if (value.kind !== "entries") {
    if (keyType)
      return findings.error(
        "initial",
        value.span,
        `${place.name} is ${showPlaceType(place)}, so ${cell} takes { KEY: VALUE }.`,
      );
    if (given.has(cell))
      return findings.error("duplicate", key.span, `${cell} is given two initial values. Remove one of the two.`);
    given.add(cell);
    const checked = checkLiteral(value, place.cell, `The initial value of ${cell}`, scope);
    if (checked?.kind === "literal" && isOverCapacity(place, checked.value)) {
      return findings.error("capacity", value.span, `${cell} starts with more than its capacity of ${place.capacity}.`);
    }
    if (checked) place.initial.push({ keys, value: checked });
    return undefined;
  }
  if (!keyType && place.cell.kind === "struct") {
    const { name, fields } = place.cell;
    const form = `${name}(${fields.map((field) => field.name).join(", ")})`;
    return findings.error("initial", value.body.open, `${cell} is a ${name}, so it takes ${form} and no braces.`);
  }
  if (!keyType)
    return findings.error("initial", value.body.open, `${cell} is a single cell, so it takes a value and no braces.`);
  for (const inner of value.body.items) {
    const innerKey = checkLiteral(inner.key, keyType, keyTitle(place, keys.length), scope);
    if (innerKey) checkEntry(inner, place, [...keys, innerKey], given, scope);
  }
  return undefined;
}

function checkLiteral(syntax: ExpressionSyntax, type: Type, what: string, scope: Scope): Expression | undefined {
  const name = bareName(syntax);
  if (name && !name.text.includes(".") && !isValueName(scope, name.text)) {
    const advice = type.kind === "address" || type.kind === "string" ? ` Did you mean "${name.text}"?` : "";
    const message = `${what} must be a literal, a const, a param or caller, not ${name.text}.`;
    return scope.findings.unknown("initial", name, message, [...FIXED_WORDS, ...scope.fixed.keys()], advice);
  }
  const value = asOfDeployment(checkAs(syntax, type, what, scope), what, scope);
  const isConstant = value && partsOf([value]).every(isPure);
  return isConstant && value.kind !== "construct" ? asConstant(value, what, scope.findings) : value;
}
