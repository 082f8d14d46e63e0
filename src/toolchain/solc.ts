import { EVM_VERSION, OPTIMIZER_RUNS } from "../solidity/project";

/** solc's standard JSON interface. The browser and Node load it differently. */
export interface Solc {
  version: string;
  compile(input: string): string;
}

export interface AbiParameter {
  name: string;
  type: string;
  indexed?: boolean;
  components?: AbiParameter[];
}

export interface AbiItem {
  type: string;
  name?: string;
  inputs?: AbiParameter[];
  outputs?: AbiParameter[];
  stateMutability?: string;
}

export interface SolcMessage {
  severity: "error" | "warning" | "info";
  errorCode?: string;
  message: string;
  /** In bytes of UTF-8. */
  sourceLocation?: { file: string; start: number };
}

export interface SolcContract {
  abi: AbiItem[];
  evm: { bytecode: { object: string }; deployedBytecode: { object: string; sourceMap?: string } };
}

export interface SolcOutput {
  errors?: SolcMessage[];
  sources?: Record<string, { id: number }>;
  contracts?: Record<string, Record<string, SolcContract>>;
}

export const settingsFor = (viaIR: boolean) => ({
  evmVersion: EVM_VERSION,
  optimizer: { enabled: true, runs: OPTIMIZER_RUNS },
  viaIR,
});

const OUTPUTS = ["abi", "evm.bytecode.object", "evm.deployedBytecode.object"];

export function runSolc(solc: Solc, sources: Record<string, string>, viaIR: boolean): SolcOutput {
  // The script is checked, but nothing here runs it, and most of solc's time goes into making code.
  const wanted = (path: string) =>
    path.startsWith("script/")
      ? []
      : path.startsWith("src/")
        ? [...OUTPUTS, "evm.deployedBytecode.sourceMap"]
        : OUTPUTS;
  const outputs = Object.fromEntries(Object.keys(sources).map((path) => [path, { "*": wanted(path) }]));
  return JSON.parse(solc.compile(JSON.stringify(standardInput(sources, viaIR, outputs)))) as SolcOutput;
}

export const standardInput = (sources: Record<string, string>, viaIR: boolean, outputSelection: object) => ({
  language: "Solidity",
  sources: Object.fromEntries(Object.entries(sources).map(([path, content]) => [path, { content }])),
  settings: { ...settingsFor(viaIR), outputSelection },
});
