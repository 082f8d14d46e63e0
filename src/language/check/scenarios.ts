import type { Expression } from "../../net/expression";
import { paymentArc } from "../../net/fire";
import {
  hasEpoch,
  type Net,
  type Scenario,
  type ScenarioCall,
  type ScenarioStep,
  type Transition,
} from "../../net/net";
import { ADDRESS, BOOL, STRING, type Type, UINT256 } from "../../net/types";
import { bareName, type CallSyntax, ofKind, type ScenarioSyntax, type StepSyntax } from "../syntax/tree";
import { declared } from "./declarations";
import { checkAs, checkExpression, checkOperands } from "./expressions";
import { checkExample } from "./fixed";
import { mayDeclare, type SchemaScope, type Scope, scopeFor } from "./scope";

export function checkScenarios(declarations: ScenarioSyntax[], net: Net, outer: SchemaScope): Scenario[] {
  const [{ findings }, names] = [outer, new Set<string>()];
  return declarations.flatMap((syntax) => {
    const callers = ofKind(syntax.body, "call").flatMap(({ caller }) => bareName(caller)?.text ?? []);
    const scope = { ...scopeFor("scenario", outer), accounts: new Set(["owner", ...net.accounts, ...callers]) };
    const { errorCount } = findings;
    const params = checkParams(syntax, net, scope);
    const steps = findings.aside(() => syntax.body.items.flatMap((step) => checkStep(step, net, scope) ?? []));
    if (!mayDeclare(findings, syntax.name, names)) return [];
    names.add(syntax.name.text);
    findings.declare("scenario", syntax.name);
    return findings.errorCount > errorCount ? [] : { ...declared(syntax), params, steps };
  });
}

function checkParams(syntax: ScenarioSyntax, { params }: Net, scope: Scope): Scenario["params"] {
  const [{ findings }, given] = [scope, new Map<string, Expression>()];
  for (const { name, value } of syntax.params) {
    const param = params.find((one) => one.name === name.text);
    if (param) findings.refer("param", name);
    else
      findings.unknown(
        "unknown-name",
        name,
        `${name.text} is not a param.`,
        params.map((one) => one.name),
      );
    if (given.has(name.text)) findings.error("duplicate", name.span, `${name.text} is given twice.`);
    const checked = param && checkExample(value, param.type, `The value of ${name.text}`, scope);
    if (checked) given.set(name.text, checked);
  }
  return given;
}

function checkStep(syntax: StepSyntax, net: Net, scope: Scope): ScenarioStep | undefined {
  const { span } = syntax;
  if (syntax.kind === "call") return checkCallStep(syntax, net, scope);
  if (syntax.kind === "answer") {
    const read = checkExpression(syntax.call, scope);
    if (read?.kind !== "outside")
      return read && scope.findings.error("scenario", read.span, "Only the answer of an outside view can be set.");
    const value = checkAs(syntax.value, read.type, `The answer of ${syntax.call.name.text}`, scope);
    return value && { kind: "answer", view: read.view, operands: read.operands, value, span };
  }
  const value = checkAs(syntax.value, syntax.kind === "wait" ? UINT256 : BOOL, `What follows ${syntax.kind}`, scope);
  return (
    value &&
    (syntax.kind === "wait" ? { kind: "wait", seconds: value, span } : { kind: "expect", condition: value, span })
  );
}

function checkCallStep(syntax: StepSyntax & { kind: "call" }, net: Net, scope: Scope): ScenarioStep | undefined {
  const { call, fails, span } = syntax;
  const caller = checkAs(syntax.caller, ADDRESS, "The caller", scope);
  const found = calleeOf(call, net, scope);
  const operands = checkOperands(call, found?.parameters, scope);
  const pays = syntax.pays && checkAs(syntax.pays, UINT256, "What follows pays", scope);
  // Any other name may be one that the contract makes up.
  if (fails?.error && scope.errors.has(fails.error.text)) scope.findings.refer("error", fails.error);
  if (!caller || !found || !operands) return undefined;
  const [{ callee }, [role]] = [found, operands];
  if (pays && (typeof callee === "string" || !paymentArc(callee)))
    return scope.findings.error("money", pays.span, `${call.name.text} takes no ether.`);
  if (role && (callee === "grantRole" || callee === "revokeRole")) {
    const name = {
      text: role.kind === "literal" ? String(role.value) : "",
      span: { start: role.span.start + 1, end: role.span.end - 1 },
    };
    if (!scope.roles.has(name.text))
      return scope.findings.unknown("unknown-name", name, "This is not the name of a role.", scope.roles.keys());
    if (call.operands[0]?.kind === "string") scope.findings.refer("role", name);
  }
  return { kind: "call", caller, callee, operands, pays, fails: fails && { error: fails.error?.text }, span };
}

type Callee = Pick<ScenarioCall, "callee"> & { parameters: { name: string; type: Type }[] };

/** A fn by its own name, or else by that in the ABI. */
export function transitionCalled({ name, operands }: CallSyntax, transitions: Transition[]): Transition | undefined {
  const own = transitions.find((one) => one.name === name.text);
  const overload = transitions.find((one) => one.abiName === name.text && one.parameters.length === operands.length);
  return own?.parameters.length === operands.length ? own : (overload ?? own);
}

function calleeOf(call: CallSyntax, net: Net, { findings }: Scope): Callee | undefined {
  const [{ name }, transition] = [call, transitionCalled(call, net.transitions)];
  if (transition?.name === name.text) findings.refer("transition", name);
  if (transition) return { callee: transition, parameters: transition.parameters };
  const owners = ownersFunctions(net);
  const names = [...net.transitions.map((one) => one.name), ...owners.map(({ callee }) => callee)];
  return (
    owners.find(({ callee }) => callee === name.text) ??
    findings.unknown("unknown-name", name, `${name.text} is not a fn.`, names, " A view is called after expect.")
  );
}

export function ownersFunctions(net: Net): (Callee & { callee: string })[] {
  const account = { name: "account", type: ADDRESS };
  const forRoles = [{ name: "role", type: STRING }, account];
  const all: [boolean, Callee & { callee: string }][] = [
    [net.roles.length > 0, { callee: "grantRole", parameters: forRoles }],
    [net.roles.length > 0, { callee: "revokeRole", parameters: forRoles }],
    [hasEpoch(net), { callee: "advanceEpoch", parameters: [{ name: "by", type: UINT256 }] }],
    [net.ownership !== "off", { callee: "transferOwnership", parameters: [account] }],
    [net.ownership !== "off", { callee: "renounceOwnership", parameters: [] }],
    [net.ownership === "twoStep", { callee: "acceptOwnership", parameters: [] }],
  ];
  return all.flatMap(([isThere, callee]) => (isThere ? callee : []));
}
