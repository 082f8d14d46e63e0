import type { Span } from "../../net/diagnostic";
import { expanded } from "../../net/expand";
import { clausesOf, type Expression } from "../../net/expression";
import type { Binding, Body, Loop } from "../../net/net";
import { BOOL, type Type, typeName } from "../../net/types";
import {
  type Block,
  type GuardSyntax,
  type LetSyntax,
  type LoopSyntax,
  type Name,
  ofKind,
  type Statement,
} from "../syntax/tree";
import { checkArc, inFiringOrder } from "./arcs";
import { declared } from "./declarations";
import { checkEmission } from "./emissions";
import { checkAs, checkExpression } from "./expressions";
import { mayDeclareLocally, type Scope } from "./scope";

/** Checks the statements of a fn or a `for`, and leaves its `let`s in `scope.locals`. */
export function checkBody(block: Block<Statement> | undefined, scope: Scope): Body {
  return {
    steps: checkSteps(block, scope),
    arcs: inFiringOrder(ofKind(block, "arc").flatMap((arc) => checkArc(arc, scope.within ?? "", scope) ?? [])),
    emissions: ofKind(block, "emission").flatMap((emission) => checkEmission(emission, scope) ?? []),
  };
}

export const checkSteps = (block: Block<Statement> | undefined, scope: Scope) =>
  (block?.items ?? []).flatMap((statement): Body["steps"] =>
    statement.kind === "let"
      ? checkLet(statement, scope)
      : statement.kind === "guard"
        ? checkGuard(statement, scope)
        : [],
  );

export function checkGuard(syntax: GuardSyntax, scope: Scope): Expression[] {
  const condition = checkAs(syntax.condition, BOOL, "A require condition", scope);
  const error = syntax.error && errorName(syntax.error, scope);
  if (syntax.error && error) {
    scope.findings.declare("error", { text: error, span: syntax.error.span });
    scope.errors.add(error);
  }
  return (condition ? clausesOf(condition) : []).map((clause) => (error ? { ...clause, error } : clause));
}

function errorName(
  { text, span, isQuoted }: NonNullable<GuardSyntax["error"]>,
  { findings }: Scope,
): string | undefined {
  const words = text.split(/[^\p{L}\p{N}]+/u).map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  const name = isQuoted
    ? words
        .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
        .join("")
        .replace(/^\d/, "Error$&")
    : text;
  if (name === "")
    return findings.error("error-name", span, "The error is named after the words of this text, and it has none.");
  if (name !== "Error" && name !== "Panic") return name;
  return findings.error(
    "error-name",
    span,
    `Solidity keeps the name ${name} for itself. Say what went wrong, as in TooLate.`,
  );
}

function checkLet(syntax: LetSyntax, scope: Scope): Binding[] {
  const { name } = syntax;
  const checked = syntax.value && checkExpression(syntax.value, scope);
  const value =
    checked?.type.kind === "array"
      ? scope.findings.error("array", checked.span, "let cannot name an array. Use the parameter itself.")
      : checked;
  const binding: Binding | undefined = value && { kind: "let", ...declared(syntax), value };
  // Done in order, this needs no deep recursion later, however long the chain of lets.
  if (value) expanded(value);
  declareLocal(
    name,
    "let",
    binding && { kind: "local", name: name.text, binding, type: binding.value.type, span: name.span },
    scope,
  );
  return binding ? [binding] : [];
}

function declareLocal(name: Name, what: string, value: Expression | undefined, scope: Scope): void {
  if (!mayDeclareLocally(name, what, scope)) return;
  scope.findings.declare("local", name, scope.within);
  scope.locals.set(name.text, value);
}

const NOT_IN_A_LOOP: Partial<Record<Statement["kind"], string>> = {
  parameter: "A parameter belongs to the whole fn. Move this var out of the for.",
  return: "A fn returns once. Move this return out of the for.",
  notify: "A fn notifies once, when all else is done. Move this notify out of the for.",
  loop: "A for cannot stand inside another. Put them one after the other, or walk both arrays in one.",
};

/** Leaves them in `scope.locals`. */
export function checkItems(syntax: Pick<LoopSyntax, "items" | "arrays">, span: Span, scope: Scope): Loop["items"] {
  if (syntax.items.length !== syntax.arrays.length) {
    scope.findings.error("loop", span, "A for needs one name for each array, as in for id, n in ids, amounts.");
  }
  return syntax.items.flatMap((name, index) => {
    const array = syntax.arrays[index];
    const type = array && elementType(array, scope);
    const item =
      array && type && ({ kind: "item", name: name.text, array: array.text, type, span: name.span } as const);
    declareLocal(name, "item", item, scope);
    return item ?? [];
  });
}

export function checkLoop(syntax: LoopSyntax, outer: Scope): Loop {
  const scope: Scope = { ...outer, context: "loop", locals: new Map(outer.locals) };
  const [{ findings }, items] = [scope, checkItems(syntax, syntax.header, scope)];
  for (const statement of syntax.body.items) {
    const objection = NOT_IN_A_LOOP[statement.kind];
    if (objection) findings.error("loop", statement.kind === "loop" ? statement.header : statement.span, objection);
  }
  return { items, span: syntax.header, ...checkBody(syntax.body, scope) };
}

function elementType(name: Name, scope: Scope): Type | undefined {
  const array = checkExpression({ kind: "reference", name, keys: [], span: name.span }, scope);
  if (array?.kind === "parameter" && array.type.kind === "array") return array.type.element;
  const advice = `Declare one as in var ${name.text} uint256[].`;
  return (
    array &&
    scope.findings.error(
      "loop",
      name.span,
      `${name.text} is ${typeName(array.type)}, and a for needs an array parameter. ${advice}`,
    )
  );
}
