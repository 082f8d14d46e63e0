// The syntax tree. A part that is optional for no reason given is one that a broken text may lack.
import type { Diagnostic, Span } from "../../net/diagnostic";
import type { BinaryOperator } from "../../net/expression";
import type { ArcKind } from "../../net/net";
import type { DrawingLine } from "./drawing";

export interface SourceFile {
  text: string;
  schema?: SchemaSyntax;
  layout: LayoutLine[];
  drawing: DrawingLine[];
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

export type Declaration =
  | SettingSyntax
  | PlaceSyntax
  | TransitionSyntax
  | EventSyntax
  | StructSyntax
  | ViewSyntax
  | ConstraintSyntax
  | RoleSyntax
  | InitialSyntax
  | MetaSyntax
  | ValueSyntax
  | GuardSyntax
  | ReceiveSyntax
  | OutsideSyntax
  | ScenarioSyntax;

/** A `const`, or a `param` with its example. */
export type ValueSyntax = Described & { type?: TypeSyntax; value?: ExpressionSyntax; observable?: Span } & (
    { kind: "const" } | { kind: "param" }
  );

export interface ReceiveSyntax {
  kind: "receive";
  transition: Name;
  span: Span;
}

export interface OutsideSyntax extends Described {
  kind: "outside";
  body: Block<SignatureSyntax>;
}

export interface SignatureSyntax extends Described {
  kind: "signature";
  parameters: ParameterSyntax[];
  /** What is between the parentheses. */
  parameterList: Span;
  type: TypeSyntax;
}

export interface ScenarioSyntax extends Described {
  kind: "scenario";
  params: { name: Name; value: ExpressionSyntax }[];
  /** `scenario name(…)` */
  header: Span;
  body: Block<StepSyntax>;
}

export type CallSyntax = ExpressionSyntax & { kind: "call" };

export type StepSyntax = { span: Span } & (
  | { kind: "call"; caller: ExpressionSyntax; call: CallSyntax; pays?: ExpressionSyntax; fails?: { error?: Name } }
  | { kind: "wait" | "expect"; value: ExpressionSyntax }
  | { kind: "answer"; call: CallSyntax; value: ExpressionSyntax }
);

export type SettingName = "version" | "domain" | "asset" | "sequencing" | "ownership" | "packing";

export interface SettingSyntax {
  kind: "setting";
  setting: SettingName;
  value: Name;
  span: Span;
}

export interface TypeSyntax {
  keys: Name[];
  cell: Name;
  isArray: boolean;
  span: Span;
}

export interface PlaceSyntax extends Described {
  kind: "place";
  type?: TypeSyntax;
  observable?: Span;
  /** `span` takes in the keyword. */
  capacity?: { value: ExpressionSyntax; span: Span };
}

export interface StructSyntax extends Described {
  kind: "struct";
  body: Block<FieldSyntax>;
}

/** It has a value or a body. */
export interface ViewSyntax extends Omit<SignatureSyntax, "kind"> {
  kind: "view";
  value?: ExpressionSyntax;
  body?: Block<Statement>;
}

export interface ConstraintSyntax extends Described {
  kind: "constraint";
  condition: ExpressionSyntax;
}

export interface MetaSyntax {
  kind: "meta";
  /** The JSON object, with its braces. */
  json: Span;
  span: Span;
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
  /** `fn(name)`, with its `as` and `extends`. */
  header: Span;
  abiName?: Name;
  base?: Name;
  requires?: { parts: Name[][]; span: Span };
  body?: Block<Statement>;
}

export type Statement =
  ParameterSyntax | GuardSyntax | LetSyntax | EmissionSyntax | ArcSyntax | LoopSyntax | ReturnSyntax | NotifySyntax;

export interface NotifySyntax {
  kind: "notify";
  recipient: ExpressionSyntax;
  call: CallSyntax;
  span: Span;
}

export interface LetSyntax extends Described {
  kind: "let";
  value?: ExpressionSyntax;
}

export interface LoopSyntax {
  kind: "loop";
  items: Name[];
  arrays: Name[];
  /** `for … in …` */
  header: Span;
  body: Block<Statement>;
  span: Span;
}

export interface ReturnSyntax {
  kind: "return";
  value: ExpressionSyntax;
  span: Span;
}

export interface ParameterSyntax extends Described {
  kind: "parameter";
  type?: TypeSyntax;
}

export interface GuardSyntax {
  kind: "guard";
  condition: ExpressionSyntax;
  /** A name, or the text of a string. */
  error?: Name & { isQuoted: boolean };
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
  /** `read`, `inhibit` or `set`. */
  word?: Name;
  weight: ExpressionSyntax;
  target: ReferenceSyntax;
  span: Span;
}

/** A name, with the keys and the field that follow it. Without keys, the lexer takes a field for part of the name. */
export interface ReferenceSyntax {
  kind: "reference";
  name: Name;
  keys: ExpressionSyntax[];
  field?: Name;
  span: Span;
}

export type ExpressionSyntax =
  | ReferenceSyntax
  | { kind: "number"; value: bigint; digits: string; unit?: string; span: Span }
  | { kind: "power"; operands: [ExpressionSyntax, ExpressionSyntax]; span: Span }
  | { kind: "list"; operands: ExpressionSyntax[]; span: Span }
  | { kind: "each"; items: Name[]; arrays: Name[]; operands: [ExpressionSyntax]; span: Span }
  | { kind: "all"; variables: ParameterSyntax[]; operands: [ExpressionSyntax]; span: Span }
  | { kind: "string"; value: string; span: Span }
  | { kind: "decimal"; value: number; span: Span }
  | { kind: "call"; name: Name; operands: ExpressionSyntax[]; field?: Name; span: Span }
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

/** The statements of one kind in a fn, those in its loops too, in the order of the text. */
export function statementsOf<Kind extends Statement["kind"]>(
  { body }: Pick<TransitionSyntax, "body">,
  kind: Kind,
): (Statement & { kind: Kind })[] {
  const found: (Statement & { kind: Kind })[] = [];
  for (const item of body?.items ?? []) {
    if (item.kind === kind) found.push(item as Statement & { kind: Kind });
    if (item.kind === "loop") for (const inner of statementsOf(item, kind)) found.push(inner);
  }
  return found;
}

/** What is between the parentheses of a `require`. */
export const insideOf = ({ condition, error }: GuardSyntax): Span => ({
  start: condition.span.start,
  end: (error ?? condition).span.end,
});

/** The names that a fn's `let`s and loops declare. */
export const localNamesIn = (syntax: Pick<TransitionSyntax, "body">): Name[] => [
  ...statementsOf(syntax, "let").map(({ name }) => name),
  ...statementsOf(syntax, "loop").flatMap(({ items }) => items),
];

/** The expressions that a statement holds itself. */
export function expressionsOf(statement: Statement): ExpressionSyntax[] {
  switch (statement.kind) {
    case "guard":
      return [statement.condition];
    case "let":
    case "return":
      return statement.value ? [statement.value] : [];
    case "notify":
      return [statement.recipient, ...statement.call.operands];
    case "emission":
      return statement.fields.map(({ value }) => value);
    case "arc":
      return [...statement.source.keys, statement.weight, ...statement.target.keys];
    case "parameter":
    case "loop":
      return [];
  }
}

/** Cuts a dotted name after its longest start that `isDeclared` knows. What is left names fields. */
export function splitName(name: Name, isDeclared: (text: string) => boolean): { head: Name; field?: Name } {
  const { text, span } = name;
  for (let end = text.length; end > 0; end = text.lastIndexOf(".", end - 1)) {
    if (!isDeclared(text.slice(0, end))) continue;
    if (end === text.length) break;
    return {
      head: { text: text.slice(0, end), span: { start: span.start, end: span.start + end } },
      field: { text: text.slice(end + 1), span: { start: span.start + end + 1, end: span.end } },
    };
  }
  return { head: name };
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

/** A word that does not suit the arc's direction is an error, and is passed over here. */
export function kindOf({ word }: ArcSyntax, direction: "input" | "output"): ArcKind {
  const kinds = direction === "input" ? (["read", "inhibit"] as const) : (["set"] as const);
  return kinds.find((kind) => kind === word?.text) ?? direction;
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
