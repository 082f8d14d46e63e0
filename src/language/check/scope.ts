import type { NetEvent, Parameter, Place } from "../../net/net";
import type { Name, SourceFile } from "../syntax/tree";
import type { Findings } from "./findings";

/** A name that maps to `undefined` is declared, but its declaration is broken: uses of it raise no further error. */
export type Table<Entry> = Map<string, Entry | undefined>;

export interface SchemaScope {
  file: SourceFile;
  findings: Findings;
  places: Table<Place>;
  events: Table<NetEvent>;
  transitions: Set<string>;
  /** Declared roles, and those that `requires` has named so far, with what each inherits. */
  roles: Map<string, Name[]>;
}

export interface Scope extends SchemaScope {
  /** The enclosing fn. There is none in `initial_state`. */
  transition?: string;
  parameters: Table<Parameter>;
}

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

export const isValueName = (scope: Scope, name: string) =>
  scope.parameters.has(name) || scope.places.has(name) || FIXED_WORDS.includes(name) || CLOCK_WORDS.includes(name);

export function* valueNames(scope: Scope): Iterable<string> {
  yield* scope.parameters.keys();
  yield* scope.places.keys();
  yield* FIXED_WORDS;
  yield* CLOCK_WORDS;
}

/** The longest declared name that a dotted name starts with. The rest would be field access. */
export function declaredPrefix(scope: Scope, name: string): string | undefined {
  for (let dot = name.lastIndexOf("."); dot > 0; dot = name.lastIndexOf(".", dot - 1)) {
    const prefix = name.slice(0, dot);
    if (scope.parameters.has(prefix) || scope.places.has(prefix)) return prefix;
  }
  return undefined;
}
