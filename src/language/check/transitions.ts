import { touches } from "../../net/diagnostic";
import { clausesOf } from "../../net/expression";
import { expressionsIn, type Transition } from "../../net/net";
import { showCell } from "../../net/show";
import { BOOL } from "../../net/types";
import { setRequires } from "../edit/statements";
import { ofKind, type TransitionSyntax } from "../syntax/tree";
import { checkAccess } from "./access";
import { checkArc } from "./arcs";
import { warnOfFailingArithmetic } from "./constants";
import { declared } from "./declarations";
import { checkEmission } from "./emissions";
import { exposedArcs } from "./exposure";
import { checkAs } from "./expressions";
import { declareParameters } from "./parameters";
import { mayDeclare, type SchemaScope, type Scope } from "./scope";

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
  const { body, name } = syntax;
  const scope: Scope = { ...schemaScope, transition: name.text, parameters: new Map() };
  const { findings } = scope;
  const errorsBefore = findings.errorCount;

  declareParameters(syntax, scope);
  const access = checkAccess(syntax, scope);
  const conditions = ofKind(body, "guard").flatMap(
    (guard) => checkAs(guard.condition, BOOL, "A require condition", scope) ?? [],
  );
  const arcs = ofKind(body, "arc").flatMap((arc) => checkArc(arc, name.text, scope) ?? []);
  const transition: Transition = {
    ...declared(syntax),
    parameters: [...scope.parameters.values()].filter((parameter) => parameter !== undefined),
    access,
    guards: conditions.flatMap(clausesOf),
    arcs: [...arcs.filter((arc) => arc.kind === "input"), ...arcs.filter((arc) => arc.kind === "output")],
    emissions: ofKind(body, "emission").flatMap((emission) => checkEmission(emission, scope) ?? []),
  };

  warnOfFailingArithmetic(expressionsIn(transition), findings);
  // A check that is missing only because it has an error would raise a false alarm.
  const isWhole =
    findings.errorCount === errorsBefore &&
    !scope.file.diagnostics.some(({ span }) => touches(syntax.span, span.start));
  if (isWhole) warnOfExposure(transition, syntax, scope);
  return transition;
}

function warnOfExposure(transition: Transition, syntax: TransitionSyntax, { findings }: Scope): void {
  const parts = (syntax.requires?.parts ?? []).map((part) => part.map((party) => party.text).join(" or "));
  for (const { arc, key } of exposedArcs(transition)) {
    const requires = [...parts.filter((part) => part !== "anyone"), key].join(", ");
    const message = `Nothing ties ${key} to the caller, so anyone can take from ${showCell(arc.place, arc.keys)}. Add requires ${key}, or use caller as the key.`;
    findings.warn("open-to-anyone", arc.span, message, {
      title: `Add requires ${key}`,
      edits: setRequires(syntax, requires),
    });
  }
}
