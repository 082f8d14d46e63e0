// The syntax tree. A part that is optional for no reason given is one that a broken text may lack.
import type { Diagnostic, Span } from "../../net/diagnostic";
import type { BinaryOperator } from "../../net/expression";

export interface SourceFile {
  text: string;
  schema?: SchemaSyntax;
  layout: LayoutLine[];
  comments: Span[];
  diagnostics: Diagnostic[];
}

export interface Name {
  text: string;
  span: Span;
}

/** The comment lines directly above a declaration. */
export interface Description {
  text: string;
  span: Span;
}

export interface Block<Item> {
  items: Item[];
  open: Span;
  close?: Span;
}

interface Described {
  name: Name;
  span: Span;
  description?: Description;
}

export interface SchemaSyntax extends Described {
  kind: "schema";
  body: Block<Declaration>;
}

export type Declaration = SettingSyntax | PlaceSyntax | TransitionSyntax | EventSyntax | RoleSyntax | InitialSyntax;

export type SettingName = "version" | "domain" | "asset" | "sequencing";

export interface SettingSyntax {
  kind: "setting";
  setting: SettingName;
  value: Name;
  span: Span;
}

export interface TypeSyntax {
  keys: Name[];
  cell: Name;
  span: Span;
}

export interface PlaceSyntax extends Described {
  kind: "place";
  type?: TypeSyntax;
  observable?: Span;
}

export interface EventSyntax extends Described {
  kind: "event";
  body: Block<FieldSyntax>;
}

export interface FieldSyntax {
  kind: "field";
  name: Name;
  type: TypeSyntax;
  indexed?: Span;
  span: Span;
}

export interface RoleSyntax extends Described {
  kind: "role";
  inherits: Name[];
}

export interface InitialSyntax {
  kind: "initial";
  body: Block<InitialEntry>;
  span: Span;
}

/** `KEY: VALUE`. At the top of `initial_state`, the key is the name of a place. */
export interface InitialEntry {
  key: ExpressionSyntax;
  value: ExpressionSyntax | { kind: "entries"; body: Block<InitialEntry>; span: Span };
  span: Span;
}

export interface TransitionSyntax extends Described {
  kind: "transition";
  /** `fn(name)` */
  header: Span;
  requires?: { parts: Name[][]; span: Span };
  body?: Block<Statement>;
}

export type Statement = ParameterSyntax | GuardSyntax | EmissionSyntax | ArcSyntax;

export interface ParameterSyntax extends Described {
  kind: "parameter";
  type?: TypeSyntax;
}

export interface GuardSyntax {
  kind: "guard";
  condition: ExpressionSyntax;
  span: Span;
}

export interface EmissionSyntax {
  kind: "emission";
  event: Name;
  fields: { name: Name; value: ExpressionSyntax }[];
  span: Span;
}

export interface ArcSyntax {
  kind: "arc";
  source: ReferenceSyntax;
  weight: ExpressionSyntax;
  target: ReferenceSyntax;
  span: Span;
}

/** A name, with the keys that follow it. */
export interface ReferenceSyntax {
  kind: "reference";
  name: Name;
  keys: ExpressionSyntax[];
  span: Span;
}

export type ExpressionSyntax =
  | ReferenceSyntax
  | { kind: "number"; value: bigint; digits: string; span: Span }
  | { kind: "string"; value: string; span: Span }
  | { kind: "call"; name: Name; operands: ExpressionSyntax[]; span: Span }
  | { kind: "unary"; operator: "!" | "-"; operands: [ExpressionSyntax]; span: Span }
  | { kind: "binary"; operator: BinaryOperator; operands: [ExpressionSyntax, ExpressionSyntax]; span: Span }
  | { kind: "conditional"; operands: [ExpressionSyntax, ExpressionSyntax, ExpressionSyntax]; span: Span };

/** `# @layout NAME X Y`: where the centre of a node is. */
export interface LayoutLine {
  name: Name;
  x: number;
  y: number;
  span: Span;
}

export function ofKind<Item extends { kind: string }, Kind extends Item["kind"]>(
  block: Block<Item> | undefined,
  kind: Kind,
): (Item & { kind: Kind })[] {
  return (block?.items ?? []).filter((item): item is Item & { kind: Kind } => item.kind === kind);
}

export type NodeSyntax = PlaceSyntax | TransitionSyntax;

export const nodesOf = (file: SourceFile): NodeSyntax[] =>
  (file.schema?.body.items ?? []).filter((item) => item.kind === "place" || item.kind === "transition");

export const textOf = (file: Pick<SourceFile, "text">, span: Span) => file.text.slice(span.start, span.end);

/** The name, if the expression is nothing but one: no keys, and no parentheses. */
export const bareName = (expression: ExpressionSyntax) =>
  expression.kind === "reference" && expression.span.end === expression.name.span.end ? expression.name : undefined;

/** Which end of an arc is the place. `undefined` unless exactly one end is the enclosing transition. */
export function endsOf(arc: ArcSyntax, transition: string) {
  const [from, to] = [arc.source.name.text === transition, arc.target.name.text === transition];
  if (from === to) return undefined;
  return to
    ? ({ kind: "input", place: arc.source, transition: arc.target } as const)
    : ({ kind: "output", place: arc.target, transition: arc.source } as const);
}

/** The entries at the top of `initial_state`, by place. */
export function initialEntries(file: SourceFile): Map<string, InitialEntry[]> {
  const entries = new Map<string, InitialEntry[]>();
  for (const entry of ofKind(file.schema?.body, "initial").flatMap((block) => block.body.items)) {
    const name = textOf(file, entry.key.span);
    entries.set(name, [...(entries.get(name) ?? []), entry]);
  }
  return entries;
}
