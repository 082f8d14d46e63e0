import { type Progress, reportsOf } from "../toolchain/progress";
import { validate } from "../toolchain/validate";
import { type Exit, EXIT, oneFile, outputJson, readArguments } from "./command";
import { writeFolder } from "./folder";
import { diagnosticsJson, printable, printDiagnostics } from "./report";
import { loadSolc } from "./solc";
import { lineFinder, readSource, type Source } from "./source";

export async function validateFile(args: string[]): Promise<Exit> {
  const { values, positionals } = readArguments(args, { out: { type: "string" }, json: { type: "boolean" } });
  const source = readSource(oneFile(positionals, "validate"));
  const all: Progress[] = [];
  for await (const progress of validate(source, loadSolc)) {
    all.push(progress);
    if (progress.kind === "bundle" && values.out !== undefined) writeFolder(values.out, progress.files);
    if (!values.json) print(progress, source);
  }
  const passed = all.every((progress) => progress.kind !== "step" || progress.passed);
  if (values.json) outputJson({ passed, ...report(all, source) });
  else console.log(passed ? "PASS" : "FAIL");
  return passed ? EXIT.fine : EXIT.netHasErrors;
}

function print(progress: Progress, source: Source): void {
  if (progress.kind === "step")
    console.log(`${progress.step.padEnd(9)}${progress.passed ? "ok      " : "failed  "}${progress.summary}`);
  if (progress.kind === "diagnostics") printDiagnostics(source, progress.diagnostics);
  if (progress.kind === "plan") {
    const lineOf = lineFinder(source);
    for (const { subject, reason, span } of progress.gaps) {
      console.log(printable(`${"".padEnd(17)}Not covered, on line ${lineOf(span)}: ${subject}. ${reason}`));
    }
  }
  if (progress.kind === "test" && progress.result.failure) {
    const { name, failure, origin: span } = progress.result;
    printDiagnostics(source, [{ severity: "error", code: "test", message: `${name} failed. ${failure}`, span }]);
  }
}

function report(all: Progress[], source: Source) {
  const lineOf = lineFinder(source);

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
    notCovered: reportsOf(all, "plan").flatMap(({ gaps }) =>
      gaps.map(({ subject, reason, span }) => ({ subject, reason, line: lineOf(span) })),
    ),
  };
}
