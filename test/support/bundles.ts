import { bundleFiles, draftBundle, jobFor } from "../../src/toolchain/bundle";
import { compile } from "../../src/toolchain/compile";
import { netOf } from "./nets";
import { solc } from "./solc";

/** Throws if solc has anything at all to say. With `contractOnly`, the tests are left for the caller to compile. */
export function bundleOf(text, { contractOnly = false } = {}) {
  const draft = draftBundle(netOf(text), text);
  const job = jobFor(contractOnly ? { ...draft, solidity: [draft.solidity[0]] } : draft);
  const { artifact, messages } = compile(solc, job);
  if (messages.length > 0) throw new Error(JSON.stringify(messages));
  return { draft, artifact, files: bundleFiles(draft, artifact) };
}
