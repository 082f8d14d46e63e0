import type { Span } from "./diagnostic";
import { fieldOf, partsOf, unconverted, type Expression, type ExpressionOf } from "./expression";
import type { JsonObject } from "./json";
import { BOOL, isCount, type StructType, type Type } from "./types";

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
  structs: StructType[];
  views: View[];
  constraints: Constraint[];
  /** For the app, the simulator and other formats. It never affects the contract. */
  meta: JsonObject;
  /** `simulation.objective` of `meta`, if it has no fault. */
  objective?: Expression;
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
  capacity?: bigint;
  /** Set for a place outside the contract: a count for each address. */
  money?: "ether" | "erc20";
  initial: { keys: Expression[]; value: Expression }[];
}

/** What a firing does, or one round of a `for`. */
export interface Body {
  /** `let`s and guards, as written. There is a guard per clause: `require(a && b)` gives two. */
  steps: (Binding | Expression)[];
  /** In firing order: read and inhibitor arcs, inputs, then outputs and set arcs. */
  arcs: Arc[];
  emissions: Emission[];
}

export interface Transition extends Declared, Body {
  parameters: Parameter[];
  access: AccessRule[];
  loops: Loop[];
  result?: Expression;
}

export interface Loop extends Body {
  items: ExpressionOf<"item">[];
  /** `for … in …` */
  span: Span;
}

export interface Binding extends Declared {
  kind: "let";
  value: Expression;
}

export interface View extends Declared {
  parameters: Parameter[];
  result: Type;
  value: Expression;
}

export interface Constraint extends Declared {
  condition: Expression;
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

export type ArcKind = "input" | "read" | "inhibit" | "output" | "set";

export interface Arc {
  kind: ArcKind;
  place: Place;
  keys: Expression[];
  /** The way to the field of a struct that the arc ends on. Empty if it ends on the whole cell. */
  fields: number[];
  /** The type of that field or cell. */
  type: Type;
  /** Set on one arc for each cell that the body could fill past its capacity. */
  checksCapacity?: boolean;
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

export const leavesPlace = (kind: ArcKind) => kind !== "output" && kind !== "set";

export const onlyTests = ({ kind }: Arc) => kind === "read" || kind === "inhibit";

export const isSend = ({ kind, place }: Arc) => kind === "output" && place.money !== undefined;

/** The weight, if it is a plain number that is not negative. */
export function fixedWeight({ weight }: Arc): bigint | undefined {
  const written = unconverted(weight);
  return written.kind === "literal" && typeof written.value === "bigint" && written.value >= 0n
    ? written.value
    : undefined;
}

/** What an arc ends on, as an expression. */
export function cellOf({ place, keys, fields, span }: Arc): Expression {
  const cell: Expression = { kind: "cell", place, keys, type: place.cell, span };
  return fields.reduce<Expression>((whole, index) => fieldOf(whole, index), cell);
}

/** What an arc into a transition asks of its cell, if no arc before it has taken from the same one. */
export function conditionOf(arc: Arc): Expression {
  const [enough, tooFew] = isCount(arc.type) ? ([">=", "<"] as const) : (["==", "!="] as const);
  const operator = arc.kind === "inhibit" ? tooFew : enough;
  return { kind: "comparison", operator, left: cellOf(arc), right: arc.weight, type: BOOL, span: arc.span };
}

export const bodiesOf = (transition: Transition): Body[] => [transition, ...transition.loops];

export const guardsOf = (body: Body) => body.steps.filter((step) => step.kind !== "let");

export const arcsOf = (transition: Transition) => bodiesOf(transition).flatMap((body) => body.arcs);

export const addressesIn = (access: AccessRule[]) =>
  access.flatMap((rule) => rule.anyOf).flatMap((party) => (party.kind === "address" ? [party.address] : []));

/** The expressions of a body, in the order in which a firing computes them. */
export const rootsOf = (body: Body): Expression[] => [
  ...body.steps.map((step) => (step.kind === "let" ? step.value : step)),
  ...body.arcs.flatMap((arc) => [...arc.keys, arc.weight]),
  ...body.emissions.flatMap((emission) => emission.values),
];

/** Every expression of a transition, down to the leaves, but not into the views that it calls. */
export function expressionsIn(transition: Transition): Expression[] {
  const { access, result } = transition;
  return partsOf([...addressesIn(access), ...bodiesOf(transition).flatMap(rootsOf), ...(result ? [result] : [])]);
}

/** The names of the parameters that a transition looks at. */
export function parametersUsedBy(transition: Transition): Set<string> {
  const parts = [...expressionsIn(transition), ...transition.loops.flatMap(({ items }) => items)];
  return new Set(
    parts.flatMap((part) => (part.kind === "parameter" ? part.name : part.kind === "item" ? part.array : [])),
  );
}

/** The `user.NAME`s that a transition reads, under those names. */
export function attributesOf(transition: Transition): Parameter[] {
  const found = expressionsIn(transition).flatMap((part) =>
    part.kind === "attribute" ? { name: `user.${part.name}`, type: part.type, span: part.span, description: "" } : [],
  );
  return [...new Map(found.map((attribute) => [attribute.name, attribute])).values()];
}

/** Every expression that is part of the contract. */
export const contractExpressions = (net: Net): Expression[] => [
  ...net.transitions.flatMap(expressionsIn),
  ...partsOf(net.views.map((view) => view.value)),
];

export const hasEpoch = (net: Net) => net.sequencing || contractExpressions(net).some(({ kind }) => kind === "epoch");

/** The roles whose holders pass a check for `role`: itself, and all that inherit from it. */
export function rolesThatPass(net: Net, role: string): string[] {
  const found = new Set([role]);
  for (const name of found) {
    for (const heir of net.roles) if (heir.inherits.includes(name)) found.add(heir.name);
  }
  return [...found];
}

/** Whether a condition can come true in a net. */
export interface Question {
  net: Net;
  condition: Expression;
}

/** The reason of an `@accept` line in the description, which says that the transition's dangers are meant. */
export const acceptanceOf = ({ description }: Transition) => /^\s*@accept[ \t]+(\S.*)$/m.exec(description)?.[1];
