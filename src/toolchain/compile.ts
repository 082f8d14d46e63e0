import type { TestContract } from "./evm/runner";
import { largestParts } from "./parts";
import { SIZE_LIMIT, sizeOf } from "./size";
import {
  type AbiItem,
  runSolc,
  settingsFor,
  type Solc,
  type SolcContract,
  type SolcMessage,
  type SolcOutput,
} from "./solc";

/** What `artifacts/Name.json` holds. */
export interface Artifact {
  format: 1;
  contractName: string;
  abi: AbiItem[];
  bytecode: string;
  deployedBytecode: string;
  compiler: { version: string; settings: ReturnType<typeof settingsFor> };
}

export interface CompilerMessage {
  severity: "error" | "warning";
  message: string;
  /** Lines count from 1. */
  at?: { path: string; line: number };
}

export interface Compilation {
  /** Present unless there is an error. */
  artifact?: Artifact;
  messages: CompilerMessage[];
  /** The contracts in the other files. */
  tests: TestContract[];
  /** For a contract that is too large: its functions, by size. */
  parts?: { name: string; bytes: number }[];
}

export interface CompileJob {
  sources: Record<string, string>;
  /** The contract that the artifact is for. */
  path: string;
  name: string;
}

/** solc's warnings about size. Tests are exempt from the limit, and the contract gets a message of ours. */
const SIZE_WARNINGS = ["5574", "3860"];

/** Compiles with solc's usual pipeline, and through its IR only if the stack would otherwise be too deep. */
export function compile(solc: Solc, { sources, path, name }: CompileJob): Compilation {
  const usual = runSolc(solc, sources, false);
  const viaIR = isTooDeep(usual);
  const retried = viaIR ? runSolc(solc, sources, true) : usual;
  // Only the usual pipeline says where the stack is too deep.
  const output = isTooDeep(retried) ? usual : retried;
  const messages = (output.errors ?? [])
    .filter(({ severity, errorCode = "" }) => severity !== "info" && !SIZE_WARNINGS.includes(errorCode))
    .map((message) => located(message, sources));
  const contract = output.contracts?.[path]?.[name];
  if (!contract || messages.some(({ severity }) => severity === "error")) return { messages, tests: [] };

  const artifact: Artifact = {
    format: 1,
    contractName: name,
    ...codeOf(contract),
    compiler: { version: solc.version, settings: settingsFor(viaIR) },
  };
  const others = Object.entries(output.contracts ?? {}).flatMap(([file, contracts]) =>
    file === path ? [] : Object.entries(contracts),
  );
  const tests = others.flatMap(([other, compiled]) => (compiled.evm ? { name: other, ...codeOf(compiled) } : []));
  if (sizeOf(artifact) <= SIZE_LIMIT) return { artifact, messages, tests };
  const [sourceId, sourceMap] = [output.sources?.[path]?.id ?? 0, contract.evm.deployedBytecode.sourceMap ?? ""];
  return {
    artifact,
    messages,
    tests,
    parts: largestParts(sources[path] ?? "", sourceId, artifact.deployedBytecode, sourceMap),
  };
}

const codeOf = ({ abi, evm }: SolcContract) => ({
  abi,
  bytecode: `0x${evm.bytecode.object}`,
  deployedBytecode: `0x${evm.deployedBytecode.object}`,
});

const TOO_DEEP = /too deep/i;

const isTooDeep = ({ errors = [] }: SolcOutput) => errors.some(({ message }) => TOO_DEEP.test(message));

function located({ severity, message, sourceLocation }: SolcMessage, sources: Record<string, string>): CompilerMessage {
  const text = TOO_DEEP.test(message)
    ? "A function has too many values in use at once for the EVM's stack. Give the fn fewer parameters, or split it."
    : message;
  const result: CompilerMessage = { severity: severity === "error" ? "error" : "warning", message: text };
  const source = sourceLocation && sources[sourceLocation.file];
  if (source === undefined || !sourceLocation || sourceLocation.start < 0) return result;
  const before = new TextEncoder().encode(source).subarray(0, sourceLocation.start);
  return { ...result, at: { path: sourceLocation.file, line: before.filter((byte) => byte === 10).length + 1 } };
}
