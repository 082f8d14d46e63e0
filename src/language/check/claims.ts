// Claims about a state: constraints, objectives, and questions put to the analyser.
import { partsThroughViews } from "../../net/expand";
import { type Expression, partsOf } from "../../net/expression";
import type { Constraint } from "../../net/net";
import { BOOL, typeName } from "../../net/types";
import { Cursor, LimitFault, SyntaxFault } from "../syntax/cursor";
import { parseExpression } from "../syntax/expressions";
import { lex } from "../syntax/lex";
import type { ConstraintSyntax, ExpressionSyntax } from "../syntax/tree";
import { asType, brief } from "./convert";
import { declared } from "./declarations";
import { checkExpression } from "./expressions";
import { Findings, withinConstraint } from "./findings";
import { declareParameter } from "./parameters";
import { mayDeclare, type SchemaScope, type Scope, scopeFor } from "./scope";

export function checkConstraints(declarations: ConstraintSyntax[], scope: SchemaScope): Constraint[] {
  const names = new Set<string>();
  return declarations.flatMap((syntax) => {
    const condition = checkConstraint(
      syntax.condition,
      scopeFor("constraint", scope, withinConstraint(syntax.name.text)),
    );
    if (!mayDeclare(scope.findings, syntax.name, names)) return [];
    names.add(syntax.name.text);
    scope.findings.declare("constraint", syntax.name);
    return condition ? { ...declared(syntax), condition } : [];
  });
}

function checkConstraint(syntax: ExpressionSyntax, scope: Scope): Expression | undefined {
  if (syntax.kind !== "all") return asType(checkClaim(syntax, scope), BOOL, "A constraint", scope.findings);
  for (const variable of syntax.variables) declareParameter(variable, scope);
  const variables = [...scope.parameters.values()].filter((variable) => variable !== undefined);
  for (const { name, type, span } of variables.filter((one) => ["struct", "array", "float64"].includes(one.type.kind)))
    scope.findings.error("type", span, `all is about keys, and ${name} is ${typeName(type)}, which no key is.`);
  const operand = checkConstraint(syntax.operands[0], scope);
  return operand && { kind: "all", variables, operand, type: BOOL, span: syntax.span };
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
    return { claim: checkClaim(syntax, scopeFor("claim", { ...outer, findings })), findings };
  } catch (thrown) {
    if (!(thrown instanceof SyntaxFault || thrown instanceof LimitFault)) throw thrown;
    return { claim: findings.error("syntax", thrown.span, thrown.message), findings };
  }
}

const NO_CALLER = "depends on who calls, and a claim about the state has no caller";

const OBJECTIONS: Partial<Record<Expression["kind"], string>> = {
  caller: NO_CALLER,
  hasRole: NO_CALLER,
  attribute: NO_CALLER,
  outside: "reads another contract, which can answer anything. A claim is about this one's state",
};

function checkClaim(syntax: ExpressionSyntax, scope: Scope): Expression | undefined {
  const claim = checkExpression(syntax, scope);
  for (const part of partsOf(claim ? [claim] : []).reverse()) {
    const inside = part.kind === "view" ? partsThroughViews([part.view.value]) : [part];
    const objection = inside.map(({ kind }) => OBJECTIONS[kind]).find(Boolean);
    if (objection) return scope.findings.error("claim", part.span, `${brief(part)} ${objection}.`);
  }
  return claim;
}
