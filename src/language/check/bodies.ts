import { expanded } from "../../net/expand";
import { clausesOf, type Expression } from "../../net/expression";
import type { Binding, Body, Loop } from "../../net/net";
import { BOOL, type Type, typeName } from "../../net/types";
import { type Block, type LetSyntax, type LoopSyntax, type Name, ofKind, type Statement } from "../syntax/tree";
import { checkArc, inFiringOrder } from "./arcs";
import { declared } from "./declarations";
import { checkEmission } from "./emissions";
import { checkAs, checkExpression } from "./expressions";
import { mayDeclareLocally, type Scope } from "./scope";

/** Checks the statements of a fn or a `for`, and leaves its `let`s in `scope.locals`. */
export function checkBody(block: Block<Statement> | undefined, scope: Scope): Body {
  const steps = (block?.items ?? []).flatMap((statement): Body["steps"] => {
    if (statement.kind === "let") return checkLet(statement, scope);
    const condition = statement.kind === "guard" && checkAs(statement.condition, BOOL, "A require condition", scope);
    return condition ? clausesOf(condition) : [];
  });
  return {
    steps,
    arcs: inFiringOrder(ofKind(block, "arc").flatMap((arc) => checkArc(arc, scope.within ?? "", scope) ?? [])),
    emissions: ofKind(block, "emission").flatMap((emission) => checkEmission(emission, scope) ?? []),
  };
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
  loop: "A for cannot stand inside another. Put them one after the other, or walk both arrays in one.",
};

export function checkLoop(syntax: LoopSyntax, outer: Scope): Loop {
  const scope = { ...outer, locals: new Map(outer.locals) };
  const { findings } = scope;
  if (syntax.items.length !== syntax.arrays.length) {
    findings.error("loop", syntax.header, "A for needs one name for each array, as in for id, n in ids, amounts.");
  }
  const items = syntax.items.flatMap((name, index) => {
    const array = syntax.arrays[index];
    const type = array && elementType(array, scope);
    const item =
      array && type && ({ kind: "item", name: name.text, array: array.text, type, span: name.span } as const);
    declareLocal(name, "item", item, scope);
    return item ?? [];
  });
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
