import { loadSolc } from "../../src/cli/solc";
import { bundleFiles, draftBundle, jobFor } from "../../src/toolchain/bundle";
import { compile } from "../../src/toolchain/compile";
import { netOf } from "./nets";

export const solc = loadSolc();

/** Throws if solc has anything at all to say. */
export function bundleOf(text) {
  const draft = draftBundle(netOf(text), text);
  const { artifact, messages } = compile(solc, jobFor(draft));
  if (messages.length > 0) throw new Error(JSON.stringify(messages));
  return { draft, artifact, files: bundleFiles(draft, artifact) };
}
