import type { Contract } from "./contract/contract";
import { generateScript, type Script } from "./script";
import { generateTests, type Suite } from "./suite/suite";

/** The Solidity of a bundle. */
export interface Project {
  contract: Contract;
  suite: Suite;
  script: Script;
}

export const generateProject = (contract: Contract): Project => ({
  contract,
  suite: generateTests(contract),
  script: generateScript(contract),
});

export const EVM_VERSION = "cancun";
export const OPTIMIZER_RUNS = 200;

export function foundryConfig(viaIR: boolean): string {
  return [
    "[profile.default]",
    `evm_version = "${EVM_VERSION}"`,
    "optimizer = true",
    `optimizer_runs = ${OPTIMIZER_RUNS}`,
    ...(viaIR ? ["# Without it, solc finds the stack too deep.", "via_ir = true"] : []),
    "# A function of the contract whose name starts with test is not a test.",
    'match_contract = "Test$"',
    'match_path = "test/*"',
    "",
    "[invariant]",
    "runs = 32",
    "depth = 100",
    "",
    "[lint]",
    "# The contract keeps the net's own names, whatever their letter case.",
    "lint_on_build = false",
    "",
  ].join("\n");
}
