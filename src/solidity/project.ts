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
export const INVARIANT_RUNS = 32;
export const INVARIANT_DEPTH = 100;

export function foundryConfig(solcVersion: string, viaIR: boolean, notTests: string[]): string {
  return [
    "[profile.default]",
    "# The compiler and settings of the artifact, so that forge deploys the same code.",
    `solc = "${solcVersion.replace(/\+.*/, "")}"`,
    `evm_version = "${EVM_VERSION}"`,
    "optimizer = true",
    `optimizer_runs = ${OPTIMIZER_RUNS}`,
    ...(viaIR ? ["# Without it, solc finds the stack too deep.", "via_ir = true"] : []),
    "# Without it, forge takes artifacts/ for its own, and forge clean deletes that.",
    'out = "out"',
    "# A function of these whose name starts with test is not a test.",
    `no_match_contract = "^(${notTests.join("|")})$"`,
    "",
    "[invariant]",
    `runs = ${INVARIANT_RUNS}`,
    `depth = ${INVARIANT_DEPTH}`,
    "",
    "[lint]",
    "# The contract keeps the net's own names, whatever their letter case.",
    "lint_on_build = false",
    "",
  ].join("\n");
}
