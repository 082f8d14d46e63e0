import { expanded } from "../../net/expand";
import { type Expression, literalOf, operandsOf, partsOf } from "../../net/expression";
import type { View } from "../../net/net";
import { emptyValue, typeName } from "../../net/types";
import { LIMITS } from "../limits";
import { type ExpressionSyntax, localNamesIn, type Name, type ViewSyntax } from "../syntax/tree";
import { checkItems, checkSteps } from "./bodies";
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
  const definitions = new Map<string, Definition>();
  for (const { syntax, scope, view } of declarations.map((syntax) => declareView(syntax, schemaScope))) {
    const [steps, written] = [checkSteps(syntax.body, scope), syntax.value ?? returnedBy(syntax, scope)];
    const returned = written && (view ? checkReturned(written, view, scope) : void checkExpression(written, scope));
    if (steps.length > LIMITS.nesting)
      findings.error("limit", syntax.name.span, `A view has at most ${LIMITS.nesting} steps.`);
    else if (view && returned)
      definitions.set(view.name, { view, steps, returned, value: steps.reduceRight(before, returned) });
    // While the result is being typed, the editor offers the names that the steps give.
    else if (view) view.steps = steps;
  }

  const uses = new Map([...definitions].map(([name, { value }]) => [name, callsIn(value)]));
  const order = inDependencyOrder(uses, (name, use) => {
    const through = use.text === name ? "" : `, through ${use.text}`;
    findings.error("view-cycle", use.span, `${name} calls itself${through}, and a view cannot be recursive.`);
    definitions.delete(name);
  });
  const costs = new Map<View, Cost>();
  for (const definition of order.flatMap((name) => definitions.get(name) ?? [])) define(definition, costs, findings);
}

type Definition = Pick<View, "steps" | "returned" | "value"> & { view: View };

const before = (right: Expression, step: View["steps"][number]): Expression =>
  step.kind === "let"
    ? { kind: "binding", binding: step, left: step.value, right, type: right.type, span: step.span }
    : { kind: "check", left: step, right, type: right.type, span: step.span };

function returnedBy({ name, body }: ViewSyntax, { findings }: Scope): ExpressionSyntax | undefined {
  if (!body) return undefined;
  const last = body.items.at(-1);
  for (const { kind, span } of body.items.slice(0, last?.kind === "return" ? -1 : undefined))
    if (kind !== "let" && kind !== "guard")
      findings.error("view", span, "A view changes nothing. It has only let and require, and one return at its end.");
  return last?.kind === "return"
    ? last.value
    : findings.error("view", name.span, `${name.text} needs a return at its end.`);
}

function checkReturned(syntax: ExpressionSyntax, { name, result: type }: View, scope: Scope): Expression | undefined {
  if (syntax.kind !== "each") return checkAs(syntax, type, `The value of ${name}`, scope);
  const { span, operands } = syntax;
  if (type.kind !== "array")
    return scope.findings.error("type", span, `This makes an array, but ${name} gives ${typeName(type)}.`);
  const items = checkItems(syntax, span, scope);
  const operand = checkAs(operands[0], type.element, `Each element of ${name}`, scope);
  return operand && { kind: "each", items, operand, type, span };
}

function declareView(syntax: ViewSyntax, schemaScope: SchemaScope): { syntax: ViewSyntax; scope: Scope; view?: View } {
  const { name } = syntax;
  const { findings, views, places, transitions, structs } = schemaScope;
  const scope = scopeFor("view", schemaScope, name.text);
  scope.allLocals = new Set(localNamesIn(syntax).map(({ text }) => text));
  for (const parameter of syntax.parameters) declareParameter(parameter, scope);
  const parameters = [...scope.parameters.values()].filter((parameter) => parameter !== undefined);
  const result = checkValueType(syntax.type, scope);

  const has = (text: string) => [views, places, transitions, structs].some((names) => names.has(text));
  if (!mayDeclare(findings, name, { has })) return { syntax, scope };
  findings.declare("view", name);
  // Until its value has passed the checks it is empty, so that not even a draft holds a cycle.
  const value = result && literalOf(emptyValue(result), result, name.span);
  const view =
    result && value && parameters.length === syntax.parameters.length
      ? { ...declared(syntax), parameters, result, steps: [], returned: value, value }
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

function define({ view, ...parts }: Definition, costs: Map<View, Cost>, findings: Findings): void {
  const { value } = parts;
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
  Object.assign(view, parts);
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
