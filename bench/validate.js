import { join } from "node:path";
import { ROOT } from "../scripts/run.js";
import { BTW, execute, inTurns, loadParts, report, timed } from "./measure.js";

const { folderWith, foundryProgram } = await loadParts();

const [NET, SOLC] = [join(ROOT, "examples", "erc20.btw"), join(ROOT, "test", "support", "solc-shim.js")];

function coldForge() {
  const folder = folderWith([]);
  execute(process.execPath, [BTW, "build", NET, "--out", folder]);
  return timed(() => execute(foundryProgram("forge"), ["test", "--offline", "--use", SOLC], folder));
}

export async function run() {
  const [ours, baseline] = await inTurns(
    3,
    () => timed(() => execute(process.execPath, [BTW, "validate", NET])),
    coldForge,
  );
  report("`btw validate` on the ERC-20; beside a cold `forge test`", "ms", ours, { baseline, most: 1 });
}
