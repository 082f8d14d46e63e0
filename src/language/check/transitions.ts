import { touches } from "../../net/diagnostic";
import type { Expression } from "../../net/expression";
import { expressionsIn, type Transition } from "../../net/net";
import { showCell } from "../../net/show";
import { setRequires } from "../edit/statements";
import { localNamesIn, ofKind, type ReturnSyntax, type TransitionSyntax } from "../syntax/tree";
import { checkAccess } from "./access";
import { checkBody, checkLoop } from "./bodies";
import { warnOfFailingArithmetic } from "./constants";
import { declared } from "./declarations";
import { exposedArcs } from "./exposure";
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
  const errorsBefore = findings.errorCount;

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
  // A check that is missing only because it has an error would raise a false alarm.
  const isWhole =
    findings.errorCount === errorsBefore &&
    !scope.file.diagnostics.some(({ span }) => touches(syntax.span, span.start));
  if (isWhole) warnOfExposure(transition, syntax, scope);
  return transition;
}

function checkResult([first, second]: ReturnSyntax[], scope: Scope): Expression | undefined {
  if (second)
    scope.findings.error("duplicate", second.span, `${scope.within} has two returns. Remove one, or choose with ? :.`);
  return first && checkExpression(first.value, scope);
}

function warnOfExposure(transition: Transition, syntax: TransitionSyntax, { findings }: Scope): void {
  const parts = (syntax.requires?.parts ?? []).map((part) => part.map((party) => party.text).join(" or "));
  for (const { arc, key } of exposedArcs(transition)) {
    const harm = `${arc.kind === "set" ? "overwrite" : "take from"} ${showCell(arc.place, arc.keys)}`;
    const party = key.isParameter ? key.text : "owner";
    const requires = [...parts.filter((part) => part !== "anyone"), party].join(", ");
    const message = `Nothing ties ${key.text} to the caller, so anyone can ${harm}. Add requires ${party}, or use caller as the key.`;
    findings.warn("open-to-anyone", arc.span, message, {
      title: `Add requires ${party}`,
      edits: setRequires(syntax, requires),
    });
  }
}
