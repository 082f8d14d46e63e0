// What a run of Validate reports as it goes.
import type { Diagnostic, Span } from "../net/diagnostic";
import type { Gap } from "../solidity/suite/case";
import type { TestOutcome } from "./evm/runner";

export const STEPS = ["parse", "solidity", "compile", "test", "deploy"] as const;

export type StepName = (typeof STEPS)[number];

export interface TestResult extends TestOutcome {
  /** The part of the `.btw` text that the test is about. */
  origin: Span;
}

export type Progress =
  | { kind: "step"; step: StepName; passed: boolean; summary: string }
  | { kind: "diagnostics"; diagnostics: Diagnostic[] }
  | { kind: "plan"; tests: number; gaps: Gap[] }
  | { kind: "test"; result: TestResult }
  | { kind: "bundle"; files: Map<string, string> };

export const reportsOf = <Kind extends Progress["kind"]>(all: Progress[], kind: Kind) =>
  all.filter((progress): progress is Progress & { kind: Kind } => progress.kind === kind);
