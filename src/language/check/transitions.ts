import { type Expression, SENT } from "../../net/expression";
import { paymentArc } from "../../net/fire";
import { expressionsIn, type Notice, type Transition } from "../../net/net";
import { ADDRESS } from "../../net/types";
import {
  localNamesIn,
  type NotifySyntax,
  ofKind,
  type ReceiveSyntax,
  type ReturnSyntax,
  type TransitionSyntax,
} from "../syntax/tree";
import { checkAccess } from "./access";
import { checkBody, checkLoop } from "./bodies";
import { warnOfFailingArithmetic } from "./constants";
import { declared } from "./declarations";
import { checkAs, checkExpression } from "./expressions";
import { checkOverloads, extended, namesFrom } from "./extending";
import { inDependencyOrder } from "./order";
import { isOthersFunction } from "./outside";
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

/** In the order of the text. Parts that have an error are left out. */
export function checkTransitions(declarations: TransitionSyntax[], scope: SchemaScope): Transition[] {
  const { findings } = scope;
  const byName = new Map(declarations.toReversed().map((syntax) => [syntax.name.text, syntax]));
  const uses = new Map([...byName].reverse().map(([name, { base }]) => [name, base ? [base] : []]));
  const order = inDependencyOrder(uses, (name, use) =>
    findings.error("extends", use.span, `${name} extends itself. Break the cycle.`),
  );
  const checked = new Map<TransitionSyntax | undefined, Transition>();
  for (const syntax of [...order.flatMap((name) => byName.get(name) ?? []), ...declarations]) {
    if (checked.has(syntax)) continue;
    const { base } = syntax;
    if (base && byName.has(base.text)) findings.refer("transition", base);
    else if (base) findings.unknown("unknown-name", base, `${base.text} is not a fn.`, byName.keys());
    checked.set(syntax, checkTransition(syntax, base && checked.get(byName.get(base.text)), scope));
  }
  const transitions = declarations.flatMap((syntax) => checked.get(syntax) ?? []);
  checkOverloads(transitions, findings);
  return transitions;
}

function checkTransition(syntax: TransitionSyntax, base: Transition | undefined, schemaScope: SchemaScope): Transition {
  const scope = Object.assign(scopeFor("fn", schemaScope, syntax.name.text), base && namesFrom(base));
  scope.allLocals = new Set([...scope.locals.keys(), ...localNamesIn(syntax).map(({ text }) => text)]);
  declareParameters(syntax, scope);
  const own: Transition = {
    parameters: [...scope.parameters.values()].filter((parameter) => parameter !== undefined),
    ...declared(syntax),
    access: checkAccess(syntax, scope),
    ...checkBody(syntax.body, scope),
    loops: ofKind(syntax.body, "loop").map((loop) => checkLoop(loop, scope)),
    result: checkResult(ofKind(syntax.body, "return"), scope),
    notice: checkNotice(ofKind(syntax.body, "notify"), scope),
    abiName: syntax.abiName?.text,
  };
  const parts = expressionsIn(own);
  warnOfFailingArithmetic(parts, scope.findings);
  const transition = base ? extended(base, own) : own;
  const sent = scope.parameters.has(SENT)
    ? undefined
    : parts.find((part) => part.kind === "parameter" && part.name === SENT);
  if (!sent) return transition;
  if (!paymentArc(transition)) {
    const arc = `WALLET[caller] -|${SENT}|> ${transition.name}`;
    scope.findings.error(
      "money",
      sent.span,
      `${transition.name} takes no ether, so it has no ${SENT}. Draw where the ether comes from: ${arc}.`,
    );
  }
  return { ...transition, sent: { name: SENT, description: "", type: sent.type, span: sent.span } };
}

function checkNotice([first, second]: NotifySyntax[], scope: Scope): Notice | undefined {
  if (second)
    scope.findings.error("duplicate", second.span, `${scope.within} has two notifys, and a fn has at most one.`);
  if (!first) return undefined;
  const { call, span } = first;
  const recipient = checkAs(first.recipient, ADDRESS, "Whom to notify", scope);
  const operands = call.operands.map((operand) => checkExpression(operand, scope));
  const isWhole =
    isOthersFunction(call.name, scope.findings) && recipient && operands.every((operand) => operand !== undefined);
  return isWhole ? { recipient, name: call.name.text, operands, span } : undefined;
}

export function checkReceive([first, second]: ReceiveSyntax[], transitions: Transition[], { findings }: SchemaScope) {
  if (second) findings.error("duplicate", second.span, "receive is given twice. Plain ether fires one fn.");
  if (!first) return undefined;
  const { text, span } = first.transition;
  const transition = transitions.find(({ name }) => name === text);
  if (!transition)
    return findings.unknown(
      "unknown-name",
      first.transition,
      `${text} is not a fn.`,
      transitions.map(({ name }) => name),
    );
  findings.refer("transition", first.transition);
  if (transition.parameters.length > 0)
    return findings.error("receive", span, `${text} has parameters, and plain ether brings no values for them.`);
  if (!paymentArc(transition))
    return findings.error("receive", span, `${text} takes no ether. Draw an arc to it from a register of type ether.`);
  return transition;
}

function checkResult([first, second]: ReturnSyntax[], scope: Scope): Expression | undefined {
  if (second)
    scope.findings.error("duplicate", second.span, `${scope.within} has two returns. Remove one, or choose with ? :.`);
  return first && checkExpression(first.value, scope);
}
