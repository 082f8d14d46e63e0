// What a run of Validate reports as it goes.
import type { Diagnostic, Span } from "../net/diagnostic";
import { groupBy } from "../net/groups";
import { counted, listed } from "../net/words";
import type { Caveat, Checkup } from "../solidity/caveats";
import type { Gap } from "../solidity/suite/case";
import type { TestOutcome } from "./evm/runner";

export const STEPS = ["parse", "solidity", "compile", "test", "deploy"] as const;

export type StepName = (typeof STEPS)[number];

export interface TestResult extends TestOutcome {
  /** The part of the `.btw` text that the test is about. */
  origin: Span;
  /** The name of the author's scenario, if it is one. */
  scenario?: string;
}

export type Progress =
  | { kind: "step"; step: StepName; passed: boolean; summary: string }
  | { kind: "diagnostics"; diagnostics: Diagnostic[] }
  | { kind: "plan"; tests: number }
  | { kind: "gaps"; gaps: Gap[] }
  /** Comes last, if the net has a contract at all. */
  | ({ kind: "checkup"; caveats: Caveat[] } & Checkup)
  | { kind: "test"; result: TestResult }
  | { kind: "bundle"; files: Map<string, string> };

export const reportsOf = <Kind extends Progress["kind"]>(all: Progress[], kind: Kind) =>
  all.filter((progress): progress is Progress & { kind: Kind } => progress.kind === kind);

export const gapsIn = (all: Progress[]) => reportsOf(all, "gaps").flatMap(({ gaps }) => gaps);

const CAVEATS = {
  danger: (count: number) => `${counted(count, "open danger")}, in`,
  violated: (count: number) => `${counted(count, "violated constraint")},`,
  unfired: () => "no test that fires",
  unchecked: () => "no proof and no full test of",
};

/** In a few words, to follow "It has". */
export const inBrief = (caveats: Caveat[]) =>
  [...groupBy(caveats, ({ kind }) => kind)]
    .map(([kind, alike]) => `${CAVEATS[kind](alike.length)} ${listed(alike.map(({ subject }) => subject))}`)
    .join("; ");
