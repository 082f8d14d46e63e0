// What keeps a bundle whose tests pass from being called fine.
import { type Dangers, isOpen } from "../analysis/dangers/danger";
import type { JudgedConstraint } from "../analysis/verdicts/analyze";
import type { Span } from "../net/diagnostic";
import { listed } from "../net/words";
import type { Gap } from "./suite/case";

/** What was found out about the net itself. The tests only show that the contract follows it. */
export interface Checkup {
  dangers: Dangers;
  constraints: JudgedConstraint[];
}

export interface Caveat {
  kind: "danger" | "violated" | "unfired" | "unchecked";
  /** The transition or the constraint. */
  subject: string;
  message: string;
  span: Span;
}

export function caveatsOf({ dangers, constraints }: Checkup, gaps: Gap[]): Caveat[] {
  const unknown = new Set(constraints.flatMap(({ name, verdict }) => (verdict === "unknown" ? name : [])));
  return [
    ...dangers.found
      .filter(isOpen)
      .map(({ transition, message, span }): Caveat => ({ kind: "danger", subject: transition, message, span })),
    ...constraints.flatMap(({ name, verdict, lines, span }): Caveat[] => {
      const when = lines.length > 0 ? `after ${listed(lines)}` : "at the start";
      return verdict === "violated"
        ? [{ kind: "violated", subject: name, message: `The constraint ${name} is violated ${when}.`, span }]
        : [];
    }),
    ...gaps.flatMap(({ whole, span }): Caveat[] => {
      if (!whole) return [];
      const { kind, name: subject } = whole;
      if (kind === "transition") return [{ kind: "unfired", subject, message: `No test fires ${subject}.`, span }];
      const message = `The constraint ${subject} is not proved, and no test covers all that could break it.`;
      return unknown.has(subject) ? [{ kind: "unchecked", subject, message, span }] : [];
    }),
  ];
}
