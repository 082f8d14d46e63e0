import { AGGREGATES, type Expression, literalOf } from "../../net/expression";
import { ADDRESS, BOOL, UINT256 } from "../../net/types";
import { isName } from "../syntax/lex";
import { bareName, type CallSyntax } from "../syntax/tree";
import { checkAggregate, checkHeld, nameInQuotes } from "./aggregates";
import { type CallChecker, checkCast, COMPUTING, integerTypeNamed } from "./builtins";
import { checkExpression, checkOperands } from "./expressions";
import { adviceOn } from "./habits";
import { checkRead } from "./reads";
import { extreme } from "./operators";
import { NOT_ROLES, useRole } from "./roles";
import { isValueName, type Scope } from "./scope";

const BUILT_IN = new Map<string, CallChecker>([
  ...COMPUTING,
  ["contractOwner", checkOwner],
  ["old", checkOld],
  ["min", (syntax, scope) => checkExtreme("min", syntax, scope)],
  ["max", (syntax, scope) => checkExtreme("max", syntax, scope)],
  ["address", checkAddress],
  ["hasRole", checkHasRole],
  ["held", (syntax, scope) => checkHeld(syntax, scope)],
  ...AGGREGATES.map(
    (operator) => [operator, (syntax: CallSyntax, scope: Scope) => checkAggregate(operator, syntax, scope)] as const,
  ),
]);

export function checkCall(syntax: CallSyntax, scope: Scope): Expression | undefined {
  const { findings, views, structs } = scope;
  const { name, span } = syntax;
  if (views.has(name.text)) {
    findings.refer("view", name);
    const view = views.get(name.text);
    const operands = checkOperands(syntax, view?.parameters, scope);
    return view && operands && { kind: "view", view, operands, type: view.result, span };
  }
  if (structs.has(name.text)) {
    findings.refer("struct", name);
    const type = structs.get(name.text);
    const operands = checkOperands(syntax, type?.fields, scope);
    return type && operands && { kind: "construct", operands, type, span };
  }
  if (scope.allViews.has(name.text) && name.text !== "address")
    return findings.error(
      "initial",
      span,
      `${name.text} is a view, and none can be called before the contract is there.`,
    );
  if (scope.outsiders.has(name.text.split(".").slice(0, -1).join("."))) return checkRead(syntax, scope);
  const [builtIn, type] = [BUILT_IN.get(name.text), integerTypeNamed(name.text)];
  if (builtIn) return builtIn(syntax, scope);
  if (type) return checkCast(type, syntax, scope);
  checkOperands(syntax, undefined, scope);
  const habit = adviceOn(name.text);
  if (habit) return findings.error("unknown-name", name.span, `${name.text} is not a function. ${habit}`);
  const advice = name.text.includes(".") ? " Another contract is declared with outside." : " Declare it as a view.";
  const names = [...views.keys(), ...structs.keys(), ...BUILT_IN.keys()];
  return findings.unknown("unknown-name", name, `${name.text} is not a function.`, names, advice);
}

function checkExtreme(kind: "min" | "max", { operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const checked = operands.map((operand) => checkExpression(operand, scope, UINT256));
  if (operands.length === 2) return extreme(kind, checked, span, scope.findings);
  return scope.findings.error("call", span, `${kind} takes two numbers, as in ${kind}(a, b).`);
}

function checkOwner(syntax: CallSyntax, scope: Scope): Expression | undefined {
  return checkOperands(syntax, [], scope) && { kind: "owner", type: ADDRESS, span: syntax.span };
}

function checkOld({ operands: [written, surplus], span }: CallSyntax, scope: Scope): Expression | undefined {
  if (scope.context !== "constraint") {
    const why =
      scope.context === "fn" || scope.context === "loop"
        ? " In a fn, every expression already sees the state before the firing."
        : "";
    return scope.findings.error("claim", span, `old stands only in a constraint, and not inside another old.${why}`);
  }
  if (!written || surplus) return scope.findings.error("call", span, "old takes one value, as in old(TOTAL).");
  const operand = checkExpression(written, { ...scope, context: "claim" });
  return operand && { kind: "old", operand, type: operand.type, span };
}

function checkAddress({ operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const [[operand], { findings }] = [operands, scope];
  if (operands.length === 1 && operand && bareName(operand)?.text === "this" && !isValueName(scope, "this"))
    return { kind: "self", type: ADDRESS, span };
  if (operands.length === 1 && operand?.kind === "number" && operand.value < 2n ** 160n) {
    return literalOf(`0x${operand.value.toString(16).padStart(40, "0")}`, ADDRESS, span);
  }
  return findings.error("call", span, "address(…) takes this, or one number written out, as in address(0).");
}

function checkHasRole({ operands, span }: CallSyntax, scope: Scope): Expression | undefined {
  const [operand] = operands;
  if (operands.length !== 1 || operand?.kind !== "string" || !isName(operand.value)) {
    return scope.findings.error("call", span, "hasRole takes the name of one role in quotes, as in hasRole('admin').");
  }
  if (NOT_ROLES.includes(operand.value)) {
    return scope.findings.error(
      "reserved-name",
      operand.span,
      `${operand.value} is not a role. Write requires ${operand.value}.`,
    );
  }
  useRole(nameInQuotes(operand), scope);
  return { kind: "hasRole", role: operand.value, type: BOOL, span };
}
