import { expanded } from "../../net/expand";
import { type Expression, literalOf, operandsOf, partsOf } from "../../net/expression";
import type { View } from "../../net/net";
import { emptyValue } from "../../net/types";
import { LIMITS } from "../limits";
import type { Name, ViewSyntax } from "../syntax/tree";
import { warnOfFailingArithmetic } from "./constants";
import { declared } from "./declarations";
import { checkAs, checkExpression } from "./expressions";
import { Findings } from "./findings";
import { inDependencyOrder } from "./order";
import { declareParameter } from "./parameters";
import { mayDeclare, type SchemaScope, type Scope, scopeFor } from "./scope";
import { checkValueType } from "./types";

/** Fills `scope.views`. Signatures come first, so that views can call each other in any order. */
export function checkViews(declarations: ViewSyntax[], schemaScope: SchemaScope): void {
  const { findings } = schemaScope;
  const definitions = new Map<string, { view: View; value: Expression }>();
  for (const { syntax, scope, view } of declarations.map((syntax) => declareView(syntax, schemaScope))) {
    if (!syntax.value) continue;
    const value = view
      ? checkAs(syntax.value, view.result, `The value of ${view.name}`, scope)
      : void checkExpression(syntax.value, scope);
    if (view && value) definitions.set(view.name, { view, value });
  }

  const uses = new Map([...definitions].map(([name, { value }]) => [name, callsIn(value)]));
  const order = inDependencyOrder(uses, (name, use) => {
    const through = use.text === name ? "" : `, through ${use.text}`;
    findings.error("view-cycle", use.span, `${name} calls itself${through}, and a view cannot be recursive.`);
    definitions.delete(name);
  });
  const costs = new Map<View, Cost>();
  for (const { view, value } of order.flatMap((name) => definitions.get(name) ?? []))
    define(view, value, costs, findings);
}

function declareView(syntax: ViewSyntax, schemaScope: SchemaScope): { syntax: ViewSyntax; scope: Scope; view?: View } {
  const { name } = syntax;
  const { findings, views, places, transitions, structs } = schemaScope;
  const scope = scopeFor("view", schemaScope, name.text);
  for (const parameter of syntax.parameters) declareParameter(parameter, scope);
  const parameters = [...scope.parameters.values()].filter((parameter) => parameter !== undefined);
  const result = checkValueType(syntax.type, scope);

  const has = (text: string) => [views, places, transitions, structs].some((names) => names.has(text));
  if (!mayDeclare(findings, name, { has })) return { syntax, scope };
  findings.declare("view", name);
  // Until its value has passed the checks it is empty, so that not even a draft holds a cycle.
  const view =
    result && parameters.length === syntax.parameters.length
      ? { ...declared(syntax), parameters, result, value: literalOf(emptyValue(result), result, name.span) }
      : undefined;
  views.set(name.text, view);
  return { syntax, scope, view };
}

const callsIn = (value: Expression): Name[] =>
  partsOf([value]).flatMap((part) => (part.kind === "view" ? { text: part.view.name, span: part.span } : []));

interface Cost {
  size: number;
  depth: number;
}

function define(view: View, value: Expression, costs: Map<View, Cost>, findings: Findings): void {
  const cost = costOf(value, costs);
  if (cost.size > LIMITS.viewSize || cost.depth > LIMITS.viewDepth) {
    const limit = `${LIMITS.viewSize.toLocaleString("en")} operations, or ${LIMITS.viewDepth.toLocaleString("en")} levels deep`;
    return findings.error(
      "limit",
      view.span,
      `With the views that it calls, ${view.name} is over the limit of ${limit}.`,
    );
  }
  costs.set(view, cost);
  view.value = value;
  warnOfFailingArithmetic(partsOf([value]), findings);
  // Done now, while those that it calls are already expanded, this needs no deep recursion later.
  expanded(value);
}

function costOf(expression: Expression, costs: Map<View, Cost>): Cost {
  const called = expression.kind === "view" ? (costs.get(expression.view) ?? []) : [];
  const parts = operandsOf(expression)
    .map((operand) => costOf(operand, costs))
    .concat(called);
  return {
    size: parts.reduce((sum, { size }) => sum + size, 1),
    depth: 1 + parts.reduce((most, { depth }) => Math.max(most, depth), 0),
  };
}
