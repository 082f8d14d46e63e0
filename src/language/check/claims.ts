// Claims about a state: constraints, objectives, and questions put to the analyser.
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import type { Constraint } from "../../net/net";
import { BOOL } from "../../net/types";
import type { ConstraintSyntax, ExpressionSyntax } from "../syntax/tree";
import { asType, brief } from "./convert";
import { declared } from "./declarations";
import { checkExpression } from "./expressions";
import { mayDeclare, type SchemaScope, scopeFor } from "./scope";

export function checkConstraints(declarations: ConstraintSyntax[], scope: SchemaScope): Constraint[] {
  const names = new Set<string>();
  return declarations.flatMap((syntax) => {
    const condition = asType(checkClaim(syntax.condition, scope), BOOL, "A constraint", scope.findings);
    if (!mayDeclare(scope.findings, syntax.name, names)) return [];
    names.add(syntax.name.text);
    scope.findings.declare("constraint", syntax.name);
    return condition ? { ...declared(syntax), condition } : [];
  });
}

const NEED_A_CALLER = ["caller", "hasRole", "attribute"];

export function checkClaim(syntax: ExpressionSyntax, scope: SchemaScope): Expression | undefined {
  const claim = checkExpression(syntax, scopeFor("claim", scope));
  const needsCaller = (part: Expression) =>
    partsOf([part.kind === "view" ? expanded(part.view.value) : part]).some(({ kind }) => NEED_A_CALLER.includes(kind));
  const culprit = claim && partsOf([claim]).findLast(needsCaller);
  if (!culprit) return claim;
  return scope.findings.error(
    "claim",
    culprit.span,
    `${brief(culprit)} depends on who calls, and a claim about the state has no caller.`,
  );
}
