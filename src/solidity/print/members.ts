import { type Code, paragraphs } from "./code";
import type { Namespace } from "./namespace";

/** The parts of a contract, in the order in which they are printed. */
const SECTIONS = [
  "structs",
  "constants",
  "bookkeeping",
  "places",
  "events",
  "errors",
  "modifiers",
  "constructor",
  "transitions",
  "views",
  "administration",
  "private",
] as const;

export type Section = (typeof SECTIONS)[number];

/** Sections of one-line declarations, which need no blank line between them. */
const COMPACT: Section[] = ["constants", "errors"];

export interface Naming {
  /** The name of a supporting member. One identity always gets the same. */
  extra(wanted: string, identity?: string): string;
  /** A scope for the variables of one function. */
  locals(): Namespace;
}

/** Names the members of a contract that shares one scope with the rest of its file. */
export function namingIn(scope: Namespace): Naming {
  const names = new Map<string, string>();
  return {
    extra(wanted, identity = wanted) {
      const name = names.get(identity) ?? scope.numbered(wanted);
      names.set(identity, name);
      return name;
    },
    locals: () => scope.child(),
  };
}

/** Collects the members of a contract. Features add what they need, and what they share is added once. */
export class Members {
  private readonly sections = new Map<Section, Code[]>(SECTIONS.map((section) => [section, []]));
  private readonly declared = new Set<string>();

  constructor(private readonly naming: Naming) {}

  locals(): Namespace {
    return this.naming.locals();
  }

  add(section: Section, ...members: Code[]): void {
    this.sections.get(section)?.push(...members);
  }

  /** The name of a supporting member, which is declared on first use. */
  once(section: Section, wanted: string, declare: (name: string) => Code, identity = wanted): string {
    const name = this.naming.extra(wanted, identity);
    if (!this.declared.has(name)) {
      this.declared.add(name);
      this.add(section, declare(name));
    }
    return name;
  }

  error(wanted: string): string {
    return this.once("errors", wanted, (name) => `error ${name}();`, `error ${wanted}`);
  }

  body(): Code {
    return paragraphs(
      [...this.sections].map(([section, members]) => (COMPACT.includes(section) ? members : paragraphs(members))),
    );
  }
}
