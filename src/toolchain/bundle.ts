import { strToU8, zipSync } from "fflate";
import { findDangers } from "../analysis/dangers/search";
import { startOf } from "../analysis/search/deployment";
import { judgeQuickly } from "../analysis/verdicts/analyze";
import { Lines } from "../language/lines";
import { abiEncode } from "../net/abi";
import type { Diagnostic, Span } from "../net/diagnostic";
import type { Net } from "../net/net";
import type { State } from "../net/state";
import { ADDRESS, emptyValue, ZERO_ADDRESS } from "../net/types";
import { counted } from "../net/words";
import type { Checkup } from "../solidity/caveats";
import { generateContract } from "../solidity/contract/contract";
import { foundryConfig, generateProject, type Project } from "../solidity/project";
import { generateReadme } from "../solidity/readme";
import type { Gap, InvariantScope } from "../solidity/suite/case";
import type { Suite } from "../solidity/suite/suite";
import type { Artifact, Compilation, CompileJob } from "./compile";
import { initcodeExcess, SIZE_LIMIT, sizeOf } from "./size";
import { standardInput } from "./solc";

export interface GeneratedFile {
  path: string;
  text: string;
  /** For each line, the part of the `.btw` text that it comes from. */
  origins: (Span | undefined)[];
}

/** All of a bundle that does not need the compiler. It is plain data, so it can pass between workers. */
export interface Draft {
  name: string;
  /** The contract comes first. */
  solidity: [GeneratedFile, ...GeneratedFile[]];
  readme: string;
  source: string;
  gaps: Gap[];
  scopes: InvariantScope[];
  scenarios: Suite["scenarios"];
  notTests: string[];
  checkup: Checkup;
  /** For a trial deployment, in hex digits. */
  constructorArguments: string;
  /** Where messages about the contract as a whole belong. */
  span: Span;
}

export const generatedFile = ({ path, source }: Project[keyof Project]): GeneratedFile => ({ path, ...source });

export function draftBundle(net: Net, source: string): Draft {
  const project = generateProject(generateContract(net));
  const lines = new Lines(source);
  const { gaps, scopes, scenarios, notTests } = project.suite;
  const checkup = { dangers: findDangers(net), constraints: judgeQuickly(net) };
  return {
    name: project.contract.names.contract,
    solidity: [generatedFile(project.contract), generatedFile(project.suite), generatedFile(project.script)],
    readme: generateReadme(project, checkup, (span) => lines.locate(span.start).line),
    source,
    ...{ gaps, scopes, scenarios, notTests, checkup },
    constructorArguments: constructorArguments(net, startOf(net).state),
    span: net.span,
  };
}

export function constructorArguments(net: Net, { outside, accounts, params }: State): string {
  const addresses = [...outside, ...net.accounts.map((name) => accounts.get(name) ?? ZERO_ADDRESS)].map((value) => ({
    value,
    type: ADDRESS,
  }));
  return abiEncode([
    ...addresses,
    ...net.params.map(({ name, type }) => ({ value: params.get(name) ?? emptyValue(type), type })),
  ]).slice(2);
}

export type Compilable = Pick<Draft, "name" | "solidity" | "span">;

export const jobFor = ({ name, solidity }: Compilable): CompileJob => ({
  name,
  path: solidity[0].path,
  sources: Object.fromEntries(solidity.map(({ path, text }) => [path, text])),
});

/** What the compiler had to say, at the places in the `.btw` text that caused it. */
export function compilerDiagnostics(
  { solidity, span }: Compilable,
  { messages, artifact, parts = [] }: Compilation,
): Diagnostic[] {
  const diagnostics = messages.map(({ severity, message, at }): Diagnostic => {
    const origin = at && solidity.find(({ path }) => path === at.path)?.origins[at.line - 1];
    return {
      severity,
      code: "solc",
      message: `solc${at ? ` (${at.path}:${at.line})` : ""}: ${message}`,
      span: origin ?? span,
    };
  });
  const excess = artifact && initcodeExcess(artifact);
  if (excess)
    diagnostics.push({
      severity: "warning",
      code: "too-large",
      message: `The contract is too large to deploy: ${excess}. Start with fewer cells, and fill the rest by a transition.`,
      span,
    });
  if (!artifact || sizeOf(artifact) <= SIZE_LIMIT) return diagnostics;
  const [size, limit] = [sizeOf(artifact), SIZE_LIMIT].map((bytes) => bytes.toLocaleString("en"));
  const largest = parts.slice(0, 5).map(({ name, bytes }) => `${name} (${counted(bytes, "byte")})`);
  const message =
    `The contract is too large to deploy: ${size} bytes, against Ethereum's limit of ${limit}. ` +
    `The largest of its ${counted(parts.length, "function")} are ${largest.join(", ")}. Split the net, or remove transitions.`;
  return [...diagnostics, { severity: "warning", code: "too-large", message, span }];
}

/** The files of a Foundry project, by path. */
export function bundleFiles(draft: Draft, artifact: Artifact): Map<string, string> {
  const [{ path: own, text: source }] = draft.solidity;
  const input = standardInput({ [own]: source }, artifact.compiler.settings.viaIR, {
    "*": { "*": ["abi", "evm.bytecode", "evm.deployedBytecode", "metadata"] },
  });
  return new Map([
    ...draft.solidity.map(({ path, text }) => [path, text] as const),
    ["foundry.toml", foundryConfig(artifact.compiler.version, artifact.compiler.settings.viaIR, draft.notTests)],
    ["README.md", draft.readme],
    [`${draft.name}.btw`, draft.source],
    [`artifacts/${draft.name}.json`, `${JSON.stringify(artifact, null, 2)}\n`],
    [`artifacts/${draft.name}.input.json`, `${JSON.stringify(input, null, 2)}\n`],
    [`artifacts/${draft.name}.abi.ts`, `export const abi = ${JSON.stringify(artifact.abi, null, 2)} as const;\n`],
  ]);
}

/** Zip stores local time, so a fixed local date gives the same bytes in every time zone. */
const TIMESTAMP = new Date(2000, 0, 1, 12);

export function zipBundle(files: Map<string, string>): Uint8Array<ArrayBuffer> {
  const entries = Object.fromEntries([...files].map(([path, text]) => [path, strToU8(text)]));
  return new Uint8Array(zipSync(entries, { mtime: TIMESTAMP }));
}
