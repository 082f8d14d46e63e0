import { watchFile } from "node:fs";
import { basename } from "node:path";
import type { Diagnostic } from "../net/diagnostic";
import { counted } from "../net/words";
import { caveatsOf } from "../solidity/caveats";
import { offChainParts } from "../solidity/offchain";
import { bundleFiles, compilerDiagnostics, type Draft, draftBundle, jobFor } from "../toolchain/bundle";
import { type Artifact, compile } from "../toolchain/compile";
import { inBrief } from "../toolchain/progress";
import { SIZE_LIMIT, sizeOf } from "../toolchain/size";
import { dangerWarnings } from "../warnings/dangers";
import { type Exit, EXIT, oneFile, outputJson, readArguments, WrongCall } from "./command";
import { staleFiles, writeFolder } from "./folder";
import { filesFor, misfitsOf, type Project, projectIn } from "./project";
import { diagnosticsJson, exitFor, printable, printDiagnostics } from "./report";
import { loadSolc } from "./solc";
import { readSource, type Source } from "./source";

interface Order {
  path: string;
  folder: string;
  /** Into somebody's own project, and not as a bundle. */
  isInto: boolean;
  check?: boolean;
  json?: boolean;
}

/** In milliseconds. Looking at the file, and not listening to it, outlasts an editor that saves by renaming. */
const WATCH_EVERY = 250;

export function build(args: string[]): Exit {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const { values, positionals } = readArguments(args, { out: text, into: text, json: flag, check: flag, watch: flag });
  const [path, folder] = [oneFile(positionals, "build"), values.out ?? values.into];
  if (!folder) throw new WrongCall("build needs --out DIR, the folder to write, or --into DIR, a project to add to.");
  if (values.out && values.into) throw new WrongCall("build takes --out or --into, but not both.");
  if (values.check && values.watch) throw new WrongCall("build takes --check or --watch, but not both.");
  const order = { path, folder, isInto: values.into !== undefined, check: values.check, json: values.json };
  const exit = buildOnce(order);
  if (!values.watch) return exit;
  watchFile(path, { interval: WATCH_EVERY }, () => buildAgain(order));
  console.error(printable(`Watching ${path}. Press Ctrl+C to stop.`));
  return EXIT.fine;
}

function buildAgain(order: Order): void {
  try {
    buildOnce(order);
  } catch (error) {
    if (!(error instanceof WrongCall)) throw error;
    console.error(`btw: ${error.message}`);
  }
}

function buildOnce({ path, folder, isInto, check, json }: Order): Exit {
  const [source, project] = [readSource(path), isInto ? projectIn(folder) : undefined];
  const { diagnostics, draft, artifact } = compiled(source);
  if (!json) printDiagnostics(source, diagnostics);
  if (!draft || !artifact) {
    if (json) outputJson({ diagnostics: diagnosticsJson(source, diagnostics) });
    return exitFor(diagnostics);
  }
  const files = project ? filesFor(project, draft) : bundleFiles(draft, artifact);
  // A project can have several nets, so each has a list of its own.
  const manifest = project && `.btw/${basename(path)}.json`;
  const stale = check ? staleFiles(folder, files, manifest) : undefined;
  if (!check) writeFolder(folder, files, manifest);
  const misfits = project && misfitsOf(project, draft, artifact);
  const notCovered = draft.gaps.map(({ subject, reason }) => ({ subject, reason }));
  const result = { contract: draft.name, size: sizeOf(artifact), files: [...files.keys()], notCovered, misfits, stale };
  if (json) outputJson({ diagnostics: diagnosticsJson(source, diagnostics), ...result });
  else
    for (const line of [
      ...(stale ? staleness(stale, folder) : summary(draft, artifact, folder, project)),
      ...(misfits ?? []),
    ])
      console.log(printable(line));
  return stale?.length ? EXIT.netHasErrors : exitFor(diagnostics);
}

const staleness = (stale: string[], folder: string) =>
  stale.length > 0
    ? [`Not up to date in ${folder}: ${stale.join(", ")}. Build again without --check.`]
    : [`${folder} is up to date.`];

function summary({ name, checkup, gaps }: Draft, artifact: Artifact, folder: string, project?: Project): string[] {
  const [caveats, where] = [caveatsOf(checkup, gaps), project ? "btw validate" : "its README"];
  return [
    `Wrote ${name} to ${folder}: ${sizeOf(artifact)} of ${SIZE_LIMIT} bytes.`,
    caveats.length > 0 ? `${project ? "Run" : "Read"} ${where} before you deploy. It has ${inBrief(caveats)}.` : [],
    gaps.length > 0 && (!project || project.folders.test)
      ? `Its tests leave out ${counted(gaps.length, "case")}; ${where} says why.`
      : [],
  ].flat();
}

function compiled({ net, file, diagnostics: reviewed }: Source): {
  diagnostics: Diagnostic[];
  draft?: Draft;
  artifact?: Artifact;
} {
  const offChain = net ? offChainParts(net) : [];
  if (!net || offChain.length > 0) return { diagnostics: [...reviewed, ...offChain] };
  const draft = draftBundle(net, file.text);
  const compilation = compile(loadSolc(), jobFor(draft));
  const diagnostics = [
    ...reviewed,
    ...dangerWarnings(draft.checkup.dangers.found, file),
    ...compilerDiagnostics(draft, compilation),
  ];
  return { diagnostics, draft, artifact: compilation.artifact };
}
