import type { Expression } from "../../net/expression";
import type { NetEvent, OutsideContract, Parameter, Place, View } from "../../net/net";
import type { StructType } from "../../net/types";
import type { Name, SourceFile } from "../syntax/tree";
import type { Findings } from "./findings";

/** A name that maps to `undefined` is declared, but its declaration is broken: uses of it raise no further error. */
export type SymbolTable<Entry> = Map<string, Entry | undefined>;

export interface SchemaScope {
  file: SourceFile;
  findings: Findings;
  places: SymbolTable<Place>;
  events: SymbolTable<NetEvent>;
  structs: SymbolTable<StructType>;
  views: SymbolTable<View>;
  /** What each `const` and `param` stands for. */
  fixed: SymbolTable<Expression>;
  /** Which of those are `param`s. */
  params: ReadonlySet<string>;
  outsiders: SymbolTable<OutsideContract>;
  /** The errors that `require`s have named so far. */
  errors: Set<string>;
  /** The names of all views, also before they are checked. */
  allViews: ReadonlySet<string>;
  transitions: Set<string>;
  /** Declared roles, and those that `requires` has named so far, with what each inherits. */
  roles: Map<string, Name[]>;
}

export interface Scope extends SchemaScope {
  /** What the expression is part of. A claim is an objective, or a question about the net. */
  context: "fn" | "loop" | "view" | "claim" | "constraint" | "deployment" | "scenario";
  /** For the names that a fn has from the one that it extends: where each is declared. */
  homes?: ReadonlyMap<string, string>;
  /** In a scenario: the names that are accounts wherever they stand. */
  accounts?: ReadonlySet<string>;
  /** The enclosing fn or view. */
  within?: string;
  parameters: SymbolTable<Parameter>;
  /** The `let`s and items that are in force. */
  locals: SymbolTable<Expression>;
  /** Those of the whole fn. */
  allLocals: ReadonlySet<string>;
}

export const scopeFor = (context: Scope["context"], outer: SchemaScope, within?: string): Scope =>
  Object.assign({}, outer, { context, within, parameters: new Map(), locals: new Map(), allLocals: new Set<string>() });

export const CALLER_WORDS = ["caller", "msg.sender"];

/** These keep their meaning everywhere. */
export const FIXED_WORDS = [...CALLER_WORDS, "true", "false"];

/** These give way to a declared name. */
const CLOCK_WORDS = ["now", "epoch"];

/** Whether `name` may be added to `taken`. If not, says why. */
export function mayDeclare(findings: Findings, name: Name, taken: { has(name: string): boolean }): boolean {
  if (FIXED_WORDS.includes(name.text)) {
    findings.error("reserved-name", name.span, `${name.text} is built in and cannot be declared. Choose another name.`);
    return false;
  }
  if (taken.has(name.text))
    findings.error("duplicate", name.span, `${name.text} is declared twice. Rename one of the two.`);
  return !taken.has(name.text);
}

export const isDeclaredValue = (scope: Scope, name: string) =>
  scope.parameters.has(name) || scope.allLocals.has(name) || scope.places.has(name) || scope.fixed.has(name);

export const isValueName = (scope: Scope, name: string) =>
  isDeclaredValue(scope, name) || FIXED_WORDS.includes(name) || CLOCK_WORDS.includes(name);

export function* valueNames(scope: Scope): Iterable<string> {
  yield* scope.parameters.keys();
  yield* scope.locals.keys();
  yield* scope.places.keys();
  yield* scope.fixed.keys();
  yield* FIXED_WORDS;
  yield* CLOCK_WORDS;
}

/** Whether `name` may be a parameter, a `let` or an item here. If not, says why. */
export function mayDeclareLocally(name: Name, what: string, scope: Scope): boolean {
  const { findings, parameters, locals, places } = scope;
  const home = scope.homes?.get(name.text);
  if (home !== undefined) {
    findings.error(
      "duplicate",
      name.span,
      `${home} already uses the name ${name.text}, and ${scope.within} extends it. Choose another name.`,
    );
    return false;
  }
  if (!mayDeclare(findings, name, { has: (text) => parameters.has(text) || locals.has(text) })) return false;
  if (places.has(name.text) || scope.fixed.has(name.text)) {
    const other = places.has(name.text) ? "register" : "const or param";
    findings.error(
      "duplicate",
      name.span,
      `The ${what} ${name.text} has the name of a ${other}. Rename one of the two.`,
    );
  }
  return true;
}
