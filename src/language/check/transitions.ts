import type { Expression } from "../../net/expression";
import { expressionsIn, type Transition } from "../../net/net";
import { localNamesIn, ofKind, type ReturnSyntax, type TransitionSyntax } from "../syntax/tree";
import { checkAccess } from "./access";
import { checkBody, checkLoop } from "./bodies";
import { warnOfFailingArithmetic } from "./constants";
import { declared } from "./declarations";
import { checkExpression } from "./expressions";
import { declareParameters } from "./parameters";
import { mayDeclare, scopeFor, type SchemaScope, type Scope } from "./scope";

export function declareTransition({ name }: TransitionSyntax, { findings, transitions, places }: SchemaScope): void {
  if (places.has(name.text)) {
    const message = `${name.text} is both a register and a fn, so an arc could not tell them apart. Rename one of the two.`;
    findings.error("duplicate", name.span, message);
  } else if (mayDeclare(findings, name, transitions)) {
    findings.declare("transition", name);
    transitions.add(name.text);
  }
}

/** Parts that have an error are left out. */
export function checkTransition(syntax: TransitionSyntax, schemaScope: SchemaScope): Transition {
  const names = localNamesIn(syntax);
  const scope = Object.assign(scopeFor("fn", schemaScope, syntax.name.text), {
    allLocals: new Set(names.map(({ text }) => text)),
  });
  const { findings } = scope;

  declareParameters(syntax, scope);
  const transition: Transition = {
    parameters: [...scope.parameters.values()].filter((parameter) => parameter !== undefined),
    ...declared(syntax),
    access: checkAccess(syntax, scope),
    ...checkBody(syntax.body, scope),
    loops: ofKind(syntax.body, "loop").map((loop) => checkLoop(loop, scope)),
    result: checkResult(ofKind(syntax.body, "return"), scope),
  };

  warnOfFailingArithmetic(expressionsIn(transition), findings);
  return transition;
}

function checkResult([first, second]: ReturnSyntax[], scope: Scope): Expression | undefined {
  if (second)
    scope.findings.error("duplicate", second.span, `${scope.within} has two returns. Remove one, or choose with ? :.`);
  return first && checkExpression(first.value, scope);
}
