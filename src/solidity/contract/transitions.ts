import { type AccessRule, expressionsIn, type Party, type Transition } from "../../net/net";
import { type Code, list, natspec, paragraphs, routine, traced } from "../print/code";
import { located } from "../print/types";
import { arcStatements, takesAll } from "./arcs";
import type { ContractBuilder } from "./builder";
import { Checks, type ContractCheck } from "./checks";
import { accessError, guardError, NOT_OWNER } from "./errors";
import { ExpressionWriter } from "./expressions";
import { recordFiring } from "./ordering";
import { roleConstant } from "./roles";
import { Snapshot } from "./snapshot";

/** Adds the function for a transition. Its paragraphs are the steps of the firing rule, in order. */
export function addTransition(transition: Transition, builder: ContractBuilder): ContractCheck[] {
  const { names } = builder;
  const writer = new ExpressionWriter(builder, transition.parameters);
  const checks = new Checks(builder);
  const locals = names.locals().reserve(transition.parameters.map((parameter) => names.of(parameter)));
  const snapshot = new Snapshot(writer, locals, new Set(transition.arcs.map((arc) => arc.place)));

  const [first, ...later] = transition.access;
  const byModifier = first !== undefined && isOwnerOnly(first);
  if (byModifier) checks.record({ kind: "access", check: first }, NOT_OWNER);
  const access = (byModifier ? later : transition.access).map((rule) => {
    const text = rule.anyOf.map((party) => isNot(party, writer, builder)).join(" && ");
    return checks.revertIf({ text }, { kind: "access", check: rule }, accessError(rule));
  });
  const guards = transition.guards.map((guard) =>
    checks.revertIf(writer.negated(guard), { kind: "guard", check: guard }, guardError(guard, transition)),
  );
  const arcs = transition.arcs.map((arc) =>
    arcStatements(arc, snapshot, checks, builder, takesAll(arc, transition.arcs)),
  );
  const events = transition.emissions.map(({ event, values, span }) => {
    const fields = values.map((value, index) => snapshot.valueOf(value, `${event.fields[index]?.name}Field`).text);
    return traced(span, list(`emit ${names.of(event)}`, fields, ";"));
  });

  const body = paragraphs([
    unusedParameters(transition, builder),
    [access, guards],
    snapshot.declarations,
    arcs,
    [events, recordFiring(builder)],
  ]);
  const parameters = transition.parameters.map(
    (parameter) => `${located(parameter.type, "calldata")} ${names.of(parameter)}`,
  );
  const qualifiers = ["external", ...mutability(transition, builder), ...(byModifier ? ["onlyOwner"] : [])];
  builder.add(
    "transitions",
    traced(transition.span, [
      natspec("notice", transition.description),
      transition.parameters.map((parameter) => natspec(`param ${names.of(parameter)}`, parameter.description)),
      routine(`function ${names.of(transition)}`, parameters, qualifiers, body),
    ]),
  );
  return checks.all;
}

const isOwnerOnly = (rule: AccessRule) => rule.anyOf.every((party) => party.kind === "owner");

function isNot(party: Party, writer: ExpressionWriter, builder: ContractBuilder): string {
  switch (party.kind) {
    case "address":
      return `msg.sender != ${writer.write(party.address).text}`;
    case "owner":
      return "msg.sender != contractOwner";
    case "role":
      return `!hasRole(${roleConstant(party.name, builder)}, msg.sender)`;
  }
}

/** Leaving out the name would silence solc too, but would take it out of the ABI. */
function unusedParameters(transition: Transition, { names }: ContractBuilder): Code {
  const used = new Set(expressionsIn(transition).flatMap((part) => (part.kind === "parameter" ? part.name : [])));
  return transition.parameters
    .filter(({ name }) => !used.has(name))
    .map((parameter) => `${names.of(parameter)}; // Not used by the net.`);
}

const CHAIN_READS = ["cell", "caller", "now", "epoch", "account"];

function mutability(transition: Transition, { net }: ContractBuilder): string[] {
  if (net.sequencing || transition.arcs.length > 0 || transition.emissions.length > 0) return [];
  const reads =
    transition.access.length > 0 || expressionsIn(transition).some((part) => CHAIN_READS.includes(part.kind));
  return [reads ? "view" : "pure"];
}
