import type { Diagnostic, Fix, Span } from "../../net/diagnostic";
import { closest, didYouMean } from "../suggest";
import type { Name } from "../syntax/tree";

/**
 * Something that has a name. `within` is the fn, view or constraint of a parameter or local, the event of a field,
 * the struct of a member, or the outside contract of a signature.
 */
export interface Identity {
  kind:
    | "schema"
    | "place"
    | "transition"
    | "event"
    | "role"
    | "struct"
    | "view"
    | "constraint"
    | "const"
    | "param"
    | "outside"
    | "signature"
    | "scenario"
    | "error"
    | "parameter"
    | "local"
    | "field"
    | "member";
  name: string;
  within?: string;
}

export interface Reference {
  identity: Identity;
  span: Span;
  declares: boolean;
}

export const sameIdentity = (a: Identity, b: Identity) =>
  a.kind === b.kind && a.name === b.name && a.within === b.within;

/** A constraint may share its name with a fn, and its variables are not that fn's parameters. */
export const withinConstraint = (name: string) => `constraint ${name}`;

export const replaceWith = (span: Span, text: string): Fix => ({
  title: `Change to ${text}`,
  edits: [{ ...span, text }],
});

/** Suggestions cost a pass over all names, so a file with very many unknown names gets them for the first ones only. */
export const MOST_SUGGESTIONS = 200;

/** What the checker learns on its way, besides the net. */
export class Findings {
  readonly diagnostics: Diagnostic[] = [];
  readonly references: Reference[] = [];
  private readonly accountUses = new Map<string, number>();
  errorCount = 0;
  /** Accounts that only an example or a scenario names. */
  readonly guests = new Set<string>();
  isAside = false;

  /** Checks what is no part of the contract, so that the accounts in it do not reach the constructor. */
  aside<Result>(work: () => Result): Result {
    const { isAside } = this;
    this.isAside = true;
    const result = work();
    this.isAside = isAside;
    return result;
  }

  /** Returns `undefined`, which is also how a check says that it has no result. */
  error(code: string, span: Span, message: string, ...fixes: Fix[]): undefined {
    this.errorCount++;
    this.diagnostics.push({ severity: "error", code, message, span, fixes });
    return undefined;
  }

  warn(code: string, span: Span, message: string, ...fixes: Fix[]): void {
    this.diagnostics.push({ severity: "warning", code, message, span, fixes });
  }

  /** Reports a name that means nothing here, with the likely one among `candidates`, or else with `advice`. */
  unknown(
    code: string,
    name: Name,
    message: string,
    candidates: Iterable<string>,
    advice = "",
    ...fixes: Fix[]
  ): undefined {
    const likely = this.errorCount < MOST_SUGGESTIONS ? closest(name.text, candidates) : undefined;
    const all = likely === undefined ? fixes : [replaceWith(name.span, likely), ...fixes];
    return this.error(code, name.span, message + (didYouMean(likely) || advice), ...all);
  }

  declare(kind: Identity["kind"], name: Name, within?: string): void {
    this.references.push({ identity: { kind, name: name.text, within }, span: name.span, declares: true });
  }

  refer(kind: Identity["kind"], name: Name, within?: string): void {
    this.references.push({ identity: { kind, name: name.text, within }, span: name.span, declares: false });
  }

  useAccount(name: string, span: Span): void {
    if (this.isAside) this.guests.add(name);
    else this.accountUses.set(name, Math.min(span.start, this.accountUses.get(name) ?? Infinity));
  }

  /** Named accounts, in the order in which the text first uses them. */
  get accounts(): string[] {
    return [...this.accountUses].sort((a, b) => a[1] - b[1]).map(([name]) => name);
  }
}
