import type { Parameter } from "../../net/net";
import { fieldType, includes, typeName, UINT256, type Type } from "../../net/types";
import { addParameter } from "../edit/statements";
import { isNearMiss } from "../suggest";
import {
  bareName,
  endsOf,
  splitName,
  statementsOf,
  type ExpressionSyntax,
  type Name,
  type ParameterSyntax,
  type ReferenceSyntax,
  type TransitionSyntax,
} from "../syntax/tree";
import { declared } from "./declarations";
import { replaceWith } from "./findings";
import { isDeclaredValue, isValueName, mayDeclareLocally, type Scope } from "./scope";
import { checkValueType } from "./types";

/** Fills `scope.parameters`: those declared with `var`, then those that the arcs imply. */
export function declareParameters(syntax: TransitionSyntax, scope: Scope): void {
  const { parameters } = scope;
  for (const parameter of statementsOf(syntax, "parameter")) declareParameter(parameter, scope);
  const declaredNames = [...parameters.keys()];
  for (const use of undeclaredUses(syntax, scope))
    parameters.set(use.name.text, implyParameter(use, declaredNames, syntax, scope));
  warnOfSwappedOrder(scope);
}

export function declareParameter(syntax: ParameterSyntax, scope: Scope): void {
  const { name } = syntax;
  const type = checkValueType(syntax.type, scope);
  if (!mayDeclareLocally(name, "parameter", scope)) return;
  scope.findings.declare("parameter", name, scope.within);
  scope.parameters.set(name.text, type && !scope.places.has(name.text) ? { ...declared(syntax), type } : undefined);
}

interface Use {
  name: Name;
  /** Unknown when the other end of the arc has an error. */
  type: Type | undefined;
}

/** The bare undeclared names that arcs use as keys or weights, in order of first use. */
function undeclaredUses(syntax: TransitionSyntax, scope: Scope): Use[] {
  const uses = new Map<string, Use>();
  const visit = (expression: ExpressionSyntax, type?: Type, isKeyOrWeight = false) => {
    const name = isKeyOrWeight ? bareName(expression) : undefined;
    if (name && isUndeclared(name, scope)) {
      const earlier = uses.get(name.text);
      uses.set(name.text, { name: earlier?.name ?? name, type: wider(earlier?.type, type) });
    }
    if ("operands" in expression) for (const operand of expression.operands) visit(operand);
    if (expression.kind !== "reference") return;
    const isArray = scope.parameters.get(expression.name.text)?.type.kind === "array";
    const keyTypes = isArray ? [UINT256] : scope.places.get(expression.name.text)?.keys;
    expression.keys.forEach((key, index) => visit(key, keyTypes?.[index], true));
  };
  for (const arc of statementsOf(syntax, "arc")) {
    const ends = endsOf(arc, syntax.name.text);
    visit(arc.source);
    visit(arc.weight, ends && typeAt(ends.place, scope), true);
    visit(arc.target);
  }
  return [...uses.values()];
}

function typeAt({ name, field }: ReferenceSyntax, { places }: Scope): Type | undefined {
  const cell = places.get(name.text)?.cell;
  return cell && field ? fieldType(cell, field.text) : cell;
}

function isUndeclared(name: Name, scope: Scope): boolean {
  const { head } = splitName(name, (text) => isDeclaredValue(scope, text));
  // As parameters, these would hand the caller what the author took for a fact.
  const isFact = /^(msg|block|tx|user)\./.test(name.text) || scope.views.has(name.text);
  return !isValueName(scope, head.text) && !isFact && !scope.homes?.has(head.text);
}

function wider(earlier: Type | undefined, later: Type | undefined): Type | undefined {
  const grows = earlier?.kind === "integer" && later?.kind === "integer" && includes(later, earlier);
  return grows ? later : (earlier ?? later);
}

const SHORTEST_NEAR_MISS = 4;

function implyParameter(
  { name, type }: Use,
  declaredNames: string[],
  syntax: TransitionSyntax,
  scope: Scope,
): Parameter | undefined {
  const { findings } = scope;
  const { text, span } = name;
  const statement = `var ${text} ${type ? typeName(type) : "TYPE"}`;
  const fixes = type ? [{ title: `Declare ${statement}`, edits: addParameter(scope.file, syntax, statement) }] : [];
  const likely = [...declaredNames, ...scope.allLocals, ...scope.places.keys(), ...scope.fixed.keys(), "caller"].find(
    (candidate) => candidate.length >= SHORTEST_NEAR_MISS && isNearMiss(text, candidate),
  );
  if (likely) {
    return findings.error(
      "unknown-name",
      span,
      `${text} is not declared. Did you mean ${likely}?`,
      replaceWith(span, likely),
      ...fixes,
    );
  }
  if (syntax.requires?.parts.flat().some((party) => party.text === text)) {
    const meant = text === "owner" ? " For the contract's owner, who is the one calling, write caller." : "";
    const message = `${text} is not declared, and requires names it too, so it is unclear who may fire.${meant} For a parameter, write ${statement}.`;
    return findings.error("implicit-parameter", span, message, ...fixes);
  }
  if (!type) return undefined;
  const message = `${text} is not declared, so it becomes a parameter of ${syntax.name.text}. Write ${statement} to say so.`;
  findings.warn("implicit-parameter", span, message, ...fixes);
  return { name: text, type, description: "", span };
}

const USUAL_ORDERS = [
  ["from", "to"],
  ["owner", "spender"],
] as const;

function warnOfSwappedOrder({ parameters, findings, homes, within: transition }: Scope): void {
  const names = [...parameters.keys()];
  for (const [first, second] of USUAL_ORDERS) {
    const late = parameters.get(first);
    if (!late || homes?.has(first) || !parameters.has(second) || names.indexOf(first) < names.indexOf(second)) continue;
    const message = `${transition} takes ${second} before ${first}. bitwrap always puts ${first} first, so callers of its contract would swap the two.`;
    findings.warn("parameter-order", late.span, message);
  }
}
