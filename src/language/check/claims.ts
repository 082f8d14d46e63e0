// Claims about a state: constraints, objectives, and questions put to the analyser.
import { expanded } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import type { Constraint } from "../../net/net";
import { BOOL } from "../../net/types";
import { Cursor, LimitFault, SyntaxFault } from "../syntax/cursor";
import { parseExpression } from "../syntax/expressions";
import { lex } from "../syntax/lex";
import type { ConstraintSyntax, ExpressionSyntax } from "../syntax/tree";
import { asType, brief } from "./convert";
import { declared } from "./declarations";
import { checkExpression } from "./expressions";
import { Findings } from "./findings";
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

/** A claim that is given as text by itself. It has findings of its own, with spans that start at `offset`. */
export function readClaim(text: string, outer: SchemaScope, offset = 0): { claim?: Expression; findings: Findings } {
  const findings = new Findings();
  const cursor = new Cursor(
    lex(text).map((token) => ({ ...token, start: token.start + offset, end: token.end + offset })),
  );
  try {
    const syntax = parseExpression(cursor);
    if (!cursor.atEnd()) throw cursor.unexpected("nothing more");
    return { claim: checkClaim(syntax, { ...outer, findings }), findings };
  } catch (thrown) {
    if (!(thrown instanceof SyntaxFault || thrown instanceof LimitFault)) throw thrown;
    return { claim: findings.error("syntax", thrown.span, thrown.message), findings };
  }
}

const NEED_A_CALLER = ["caller", "hasRole", "attribute"];

function needsCaller(expression: Expression): boolean {
  const roots = new Set([expression.kind === "view" ? expanded(expression.view.value) : expression]);
  for (const root of roots) {
    for (const part of partsOf([root])) {
      if (NEED_A_CALLER.includes(part.kind)) return true;
      if (part.kind === "view") roots.add(expanded(part.view.value));
    }
  }
  return false;
}

function checkClaim(syntax: ExpressionSyntax, scope: SchemaScope): Expression | undefined {
  const claim = checkExpression(syntax, scopeFor("claim", scope));
  const culprit = claim && partsOf([claim]).findLast(needsCaller);
  if (!culprit) return claim;
  return scope.findings.error(
    "claim",
    culprit.span,
    `${brief(culprit)} depends on who calls, and a claim about the state has no caller.`,
  );
}
