import type { Net } from "../../net/net";
import { type Code, paragraphs } from "../print/code";
import { ContractNames } from "./names";

/** The parts of a contract, in the order in which they are printed. */
const SECTIONS = [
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

/** Collects the members of a contract. Features add what they need, and what they share is added once. */
export class ContractBuilder {
  readonly names: ContractNames;
  /** Statements of the constructor. */
  readonly setUp: Code[] = [];
  private readonly sections = new Map<Section, Code[]>(SECTIONS.map((section) => [section, []]));
  private readonly declared = new Set<string>();

  constructor(readonly net: Net) {
    this.names = new ContractNames(net);
  }

  add(section: Section, ...members: Code[]): void {
    this.sections.get(section)?.push(...members);
  }

  /** The name of a supporting member, which is declared on first use. */
  once(section: Section, wanted: string, declare: (name: string) => Code, identity = wanted): string {
    const name = this.names.extra(wanted, identity);
    if (!this.declared.has(name)) {
      this.declared.add(name);
      this.add(section, declare(name));
    }
    return name;
  }

  error(wanted: string): string {
    return this.once("errors", wanted, (name) => `error ${name}();`);
  }

  body(): Code {
    return paragraphs(
      [...this.sections].map(([section, members]) => (COMPACT.includes(section) ? members : paragraphs(members))),
    );
  }
}
