import { extentOf, isOpen } from "../analysis/dangers/danger";
import type { Span } from "../net/diagnostic";
import { gapsIn, inBrief, type Progress, reportsOf } from "../toolchain/progress";
import { validate } from "../toolchain/validate";
import { type Exit, EXIT, oneFile, outputJson, readArguments } from "./command";
import { dangersJson, headingOf } from "./dangers";
import { writeFolder } from "./folder";
import { threadProver } from "./prover";
import { diagnosticsJson, printable, printDiagnostics } from "./report";
import { loadSolc } from "./solc";
import { lineFinder, readSource, type Source } from "./source";

export async function validateFile(args: string[]): Promise<Exit> {
  const { values, positionals } = readArguments(args, {
    out: { type: "string" },
    json: { type: "boolean" },
    strict: { type: "boolean" },
  });
  const source = readSource(oneFile(positionals, "validate"));
  const all: Progress[] = [];
  for await (const progress of validate(source, loadSolc, threadProver())) {
    all.push(progress);
    if (progress.kind === "bundle" && values.out !== undefined) writeFolder(values.out, progress.files);
    if (!values.json) print(progress, source);
  }
  const isRefused = values.strict === true && isLeftOpen(all);
  const passed = !isRefused && reportsOf(all, "step").every((step) => step.passed);
  if (values.json) outputJson({ passed, ...report(all, source) });
  else {
    if (isRefused) printRow("strict", "failed", "a danger, a gap or a verdict is left open");
    console.log(passed ? "PASS" : "FAIL");
  }
  return passed ? EXIT.fine : EXIT.netHasErrors;
}

const isLeftOpen = (all: Progress[]) =>
  gapsIn(all).length > 0 ||
  reportsOf(all, "checkup").some(
    ({ caveats, constraints }) => caveats.length > 0 || constraints.some(({ verdict }) => verdict === "unknown"),
  );

const printRow = (topic: string, state: string, text: string) =>
  console.log(printable(topic.padEnd(9) + state.padEnd(8) + text));

function printCheckup(
  { dangers, constraints, caveats }: Progress & { kind: "checkup" },
  lineOf: (span: Span) => number,
): void {
  printRow("dangers", dangers.found.some(isOpen) ? "open" : "", extentOf(dangers));
  for (const danger of dangers.found.filter((one) => !isOpen(one)))
    printRow("", "", `${headingOf(danger)} ${danger.message}`);
  for (const { name, verdict, how, span } of constraints)
    if (verdict === "unknown") printRow("", "", `The constraint ${name}, on line ${lineOf(span)}, is unknown. ${how}`);
  if (caveats.length > 0) printRow("caution", "", `the net has ${inBrief(caveats)}`);
  for (const { message, span } of caveats) printRow("", "", `Line ${lineOf(span)}: ${message}`);
}

function print(progress: Progress, source: Source): void {
  if (progress.kind === "step") printRow(progress.step, progress.passed ? "ok" : "failed", progress.summary);
  if (progress.kind === "diagnostics") printDiagnostics(source, progress.diagnostics);
  if (progress.kind === "checkup") printCheckup(progress, lineFinder(source));
  if (progress.kind === "gaps") {
    const lineOf = lineFinder(source);
    for (const { subject, reason, span } of progress.gaps)
      printRow("", "", `Not covered, on line ${lineOf(span)}: ${subject}. ${reason}`);
  }
  if (progress.kind === "test" && progress.result.failure) {
    const { name, failure, origin: span } = progress.result;
    printDiagnostics(source, [{ severity: "error", code: "test", message: `${name} failed. ${failure}`, span }]);
  }
}

function report(all: Progress[], source: Source) {
  const lineOf = lineFinder(source);
  const [checkup] = reportsOf(all, "checkup");
  return {
    steps: reportsOf(all, "step").map(({ step, passed, summary }) => ({ step, passed, summary })),
    diagnostics: diagnosticsJson(
      source,
      reportsOf(all, "diagnostics").flatMap(({ diagnostics }) => diagnostics),
    ),
    tests: reportsOf(all, "test").map(({ result: { origin, ...result } }) => ({
      ...result,
      passed: !result.failure,
      line: lineOf(origin),
    })),
    notCovered: gapsIn(all).map(({ subject, reason, span }) => ({ subject, reason, line: lineOf(span) })),
    ...dangersJson(source, checkup?.dangers ?? { found: [], unreached: [] }),
    constraints: (checkup?.constraints ?? []).map(({ name, verdict, how }) => ({ name, verdict, how })),
    caveats: (checkup?.caveats ?? []).map(({ span, ...caveat }) => ({ ...caveat, line: lineOf(span) })),
  };
}
