import type { Diagnostic } from "../net/diagnostic";
import { counted } from "../net/words";
import { caveatsOf } from "../solidity/caveats";
import { offChainParts } from "../solidity/offchain";
import { bundleFiles, compilerDiagnostics, draftBundle, jobFor } from "../toolchain/bundle";
import { compile } from "../toolchain/compile";
import { inBrief } from "../toolchain/progress";
import { SIZE_LIMIT, sizeOf } from "../toolchain/size";
import { dangerWarnings } from "../warnings/dangers";
import { type Exit, oneFile, outputJson, readArguments, WrongCall } from "./command";
import { writeFolder } from "./folder";
import { diagnosticsJson, exitFor, printable, printDiagnostics } from "./report";
import { loadSolc } from "./solc";
import { readSource, type Source } from "./source";

export function build(args: string[]): Exit {
  const { values, positionals } = readArguments(args, { out: { type: "string" }, json: { type: "boolean" } });
  const path = oneFile(positionals, "build");
  if (!values.out) throw new WrongCall("build needs --out DIR, the folder to write.");
  const source = readSource(path);
  const { diagnostics, written, caveats = [] } = buildInto(values.out, source);

  if (values.json) outputJson({ diagnostics: diagnosticsJson(source, diagnostics), ...written });
  else {
    printDiagnostics(source, diagnostics);
    if (written) console.log(`Wrote ${written.contract} to ${values.out}: ${written.size} of ${SIZE_LIMIT} bytes.`);
    if (caveats.length > 0) console.log(printable(`Read its README before you deploy. It has ${inBrief(caveats)}.`));
    if (written?.notCovered.length)
      console.log(`Its tests leave out ${counted(written.notCovered.length, "case")}; its README says why.`);
  }
  return exitFor(diagnostics);
}

function buildInto(folder: string, { net, file, diagnostics: reviewed }: Source) {
  if (!net) return { diagnostics: reviewed };
  const offChain = offChainParts(net);
  if (offChain.length > 0) return { diagnostics: [...reviewed, ...offChain] };
  const draft = draftBundle(net, file.text);
  const compilation = compile(loadSolc(), jobFor(draft));
  const diagnostics: Diagnostic[] = [
    ...reviewed,
    ...dangerWarnings(draft.checkup.dangers.found, file),
    ...compilerDiagnostics(draft, compilation),
  ];
  if (!compilation.artifact) return { diagnostics };

  const files = bundleFiles(draft, compilation.artifact);
  writeFolder(folder, files);
  const notCovered = draft.gaps.map(({ subject, reason }) => ({ subject, reason }));
  return {
    diagnostics,
    caveats: caveatsOf(draft.checkup, draft.gaps),
    written: { contract: draft.name, size: sizeOf(compilation.artifact), files: [...files.keys()], notCovered },
  };
}
