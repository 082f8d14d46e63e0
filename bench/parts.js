// What the benchmarks use of the source. It is bundled as the command is, so that it runs as fast.
export { loadSolc } from "../src/cli/solc";
export { layOut } from "../src/drawing/layout/dagre";
export { diagramOf } from "../src/formats/diagram";
export { check } from "../src/language/check/check";
export { outlineOf } from "../src/language/outline";
export { parse } from "../src/language/syntax/parse";
export { generateContract } from "../src/solidity/contract/contract";
export { compileContract } from "../src/workers/api/building";
export { Chain } from "../src/toolchain/evm/chain";
export { settingsFor } from "../src/toolchain/solc";
export { folderWith, foundryProgram } from "../test/support/foundry";
export { gridNet } from "../test/support/grid";
export { philosophers } from "../test/support/philosophers";
