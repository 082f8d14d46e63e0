import type { Span } from "./diagnostic";
import { type Expression, partsOf } from "./expression";
import { BOOL, type Type } from "./types";

/** A net that has passed the checker: every name is resolved and every expression is typed. */
export interface Net extends Declared {
  version: string;
  domain?: string;
  asset?: string;
  sequencing: boolean;
  places: Place[];
  transitions: Transition[];
  events: NetEvent[];
  roles: Role[];
  /** Named accounts, in order of first use. Deployment gives each its address. */
  accounts: string[];
}

export interface Declared {
  name: string;
  description: string;
  /** Where the name is declared. */
  span: Span;
}

export interface Place extends Declared {
  /** Empty for a scalar place. */
  keys: Type[];
  cell: Type;
  observable: boolean;
  initial: { keys: Expression[]; value: Expression }[];
}

export interface Transition extends Declared {
  parameters: Parameter[];
  access: AccessRule[];
  /** One per clause: `require(a && b)` gives two. */
  guards: Expression[];
  /** In firing order: inputs, then outputs. */
  arcs: Arc[];
  emissions: Emission[];
}

export interface Parameter extends Declared {
  type: Type;
}

/** One part of `requires`: the caller must be at least one of these. */
export interface AccessRule {
  anyOf: Party[];
  span: Span;
}

export type Party =
  | { kind: "address"; name: string; address: Expression }
  | { kind: "owner"; name: "owner" }
  | { kind: "role"; name: string };

export interface Arc {
  kind: "input" | "output";
  place: Place;
  keys: Expression[];
  weight: Expression;
  span: Span;
}

export interface NetEvent extends Declared {
  fields: { name: string; type: Type; indexed: boolean }[];
}

export interface Emission {
  event: NetEvent;
  /** One per field, in the event's order. */
  values: Expression[];
  span: Span;
}

export interface Role {
  name: string;
  inherits: string[];
}

export const cellOf = ({ place, keys, span }: Arc): Expression => ({
  kind: "cell",
  place,
  keys,
  type: place.cell,
  span,
});

/** What an input arc asks of its cell, if no arc before it has taken from the same one. */
export function conditionOf(arc: Arc): Expression {
  const operator = arc.place.cell.kind === "integer" ? ">=" : "==";
  return { kind: "comparison", operator, left: cellOf(arc), right: arc.weight, type: BOOL, span: arc.span };
}

/** Every expression of a transition, down to the leaves. */
export function expressionsIn(transition: Transition): Expression[] {
  const parties = transition.access.flatMap((rule) => rule.anyOf);
  return partsOf([
    ...parties.flatMap((party) => (party.kind === "address" ? [party.address] : [])),
    ...transition.guards,
    ...transition.arcs.flatMap((arc) => [...arc.keys, arc.weight]),
    ...transition.emissions.flatMap((emission) => emission.values),
  ]);
}

const mentions = (transition: Transition, kind: Expression["kind"]) =>
  expressionsIn(transition).some((expression) => expression.kind === kind);

export const hasEpoch = (net: Net) =>
  net.sequencing || net.transitions.some((transition) => mentions(transition, "epoch"));

/** The roles whose holders pass a check for `role`: itself, and all that inherit from it. */
export function rolesThatPass(net: Net, role: string): string[] {
  const found = new Set([role]);
  for (const name of found) {
    for (const heir of net.roles) if (heir.inherits.includes(name)) found.add(heir.name);
  }
  return [...found];
}
