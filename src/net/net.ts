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
  ownership: "on" | "off" | "twoStep";
  /** Whether places may share a storage slot. */
  packing: boolean;
  constants: Constant[];
  params: Param[];
  /** What the constructor checks, a clause each. */
  requirements: Expression[];
  outsiders: OutsideContract[];
  /** What plain ether fires. */
  receive?: Transition;
  scenarios: Scenario[];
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
  /** The other accounts that scenarios and examples name. */
  guests: string[];
}

export interface Declared {
  name: string;
  description: string;
  /** Where the name is declared. */
  span: Span;
}

export interface Constant extends Declared {
  value: ExpressionOf<"literal">;
  /** As it is written. */
  definition: Expression;
}

export interface Param extends Parameter {
  observable: boolean;
  /** For Play and the tests. Nothing that is proved or deployed rests on it. */
  example?: Expression;
}

/** A contract that is only read. */
export interface OutsideContract extends Declared {
  views: OutsideView[];
}

export interface OutsideView extends Declared {
  contract: string;
  parameters: Parameter[];
  result: Type;
}

export interface Scenario extends Declared {
  params: Map<string, Expression>;
  steps: ScenarioStep[];
}

export type ScenarioStep = { span: Span } & (
  | ScenarioCall
  | { kind: "wait"; seconds: Expression }
  | { kind: "expect"; condition: Expression }
  | { kind: "answer"; view: OutsideView; operands: Expression[]; value: Expression }
);

export interface ScenarioCall {
  kind: "call";
  caller: Expression;
  /** A transition, or one of the functions that the owner has. */
  callee: Transition | "grantRole" | "revokeRole" | "advanceEpoch" | `${"transfer" | "renounce" | "accept"}Ownership`;
  operands: Expression[];
  pays?: Expression;
  fails?: { error?: string };
}

export interface Place extends Declared {
  /** Empty for a scalar place. */
  keys: Type[];
  cell: Type;
  observable: boolean;
  capacity?: bigint;
  /** Set for a place outside the contract: a count for each address. */
  money?: "ether" | "erc20" | "erc721";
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
  /** Its name in the ABI, if that is another. */
  abiName?: string;
  /** The one that it extends. All of that is part of this one. */
  base?: Transition;
  /** `msg.value`, if it uses that. */
  sent?: Parameter;
  notice?: Notice;
}

/** The call that a firing makes last of all, if the recipient has code. */
export interface Notice {
  recipient: Expression;
  name: string;
  operands: Expression[];
  span: Span;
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
  steps: Body["steps"];
  returned: Expression;
  /** The steps and what is returned, as one expression. */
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

/** The places that some arc of these bodies can change. */
export const writtenBy = (bodies: Body[]) =>
  new Set(bodies.flatMap(({ arcs }) => arcs).flatMap((arc) => (onlyTests(arc) ? [] : arc.place)));

export const addressesIn = (access: AccessRule[]) =>
  access.flatMap((rule) => rule.anyOf).flatMap((party) => (party.kind === "address" ? [party.address] : []));

/** The expressions of a body, in the order in which a firing computes them. */
export const rootsOf = (body: Body): Expression[] => [
  ...body.steps.map((step) => (step.kind === "let" ? step.value : step)),
  ...body.arcs.flatMap((arc) => [...arc.keys, arc.weight]),
  ...body.emissions.flatMap((emission) => emission.values),
];

/** Every expression of a transition, down to the leaves, but not into the views that it calls. */
export const expressionsIn = (transition: Transition): Expression[] => partsOf(allRootsOf(transition));

/** What a firing computes beforehand, to use when all else is done. */
export const endingOf = ({ notice, result }: Transition): Expression[] => [
  ...(result ? [result] : []),
  ...(notice ? [notice.recipient, ...notice.operands] : []),
];

export const allRootsOf = (transition: Transition): Expression[] => [
  ...addressesIn(transition.access),
  ...bodiesOf(transition).flatMap(rootsOf),
  ...endingOf(transition),
];

/** What a caller gives: the arguments, and the ether if the transition looks at it. */
export const givenTo = ({ parameters, sent }: Transition): Parameter[] => (sent ? [...parameters, sent] : parameters);

/** What the constructor computes. */
export const deploymentRoots = ({ requirements, places }: Net): Expression[] => [
  ...requirements,
  ...places.flatMap(({ initial }) => initial).flatMap(({ keys, value }) => [...keys, value]),
];

/** The tokens and contracts whose addresses the constructor takes, as they are declared. */
export const outsideAddresses = ({ places, outsiders }: Net): (Place | OutsideContract)[] =>
  [...places.filter(({ money }) => money && money !== "ether"), ...outsiders].sort(
    (a, b) => a.span.start - b.span.start,
  );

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

/** Every expression of the contract's functions. */
export const contractExpressions = (net: Net): Expression[] => [
  ...net.transitions.flatMap(expressionsIn),
  ...partsOf(net.views.map((view) => view.value)),
];

/** Whether the contract has an epoch for its owner to advance. */
export const hasEpoch = (net: Net) =>
  net.ownership !== "off" && (net.sequencing || contractExpressions(net).some(({ kind }) => kind === "epoch"));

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
