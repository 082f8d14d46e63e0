import { loadSolc } from "../../src/cli/solc";

const loaded = loadSolc();
let last = { input: "", output: "" };

/** The one compiler of a test process. solc-js is several times quicker once it is warm. */
export const solc = {
  version: loaded.version,
  compile(input) {
    if (input !== last.input) last = { input, output: loaded.compile(input) };
    return last.output;
  },
};
