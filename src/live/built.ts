// A net's contract, with what it takes to recognise it on a chain and to read its state.
import { Lines } from "../language/lines";
import type { Span } from "../net/diagnostic";
import type { Net } from "../net/net";
import { type Contract, generateContract } from "../solidity/contract/contract";
import { type Artifact, compile } from "../toolchain/compile";
import { type Solc, standardInput } from "../toolchain/solc";

export interface StorageEntry {
  label: string;
  slot: string;
  offset: number;
  type: string;
}

export interface StorageType {
  numberOfBytes: string;
  /** Of a mapping. */
  value?: string;
  members?: StorageEntry[];
}

export interface Built {
  contract: Contract;
  artifact: Artifact;
  storage: StorageEntry[];
  types: Record<string, StorageType>;
  /** By name: the byte at which each use of an immutable starts in the code. */
  immutables: Map<string, number[]>;
  lineOf(span: Span): number;
}

interface Details {
  sources: Record<string, { ast: { nodes: { nodes?: { id: number; name?: string }[] }[] } }>;
  contracts: Record<
    string,
    Record<
      string,
      {
        storageLayout: { storage: StorageEntry[]; types: Built["types"] | null };
        evm: { deployedBytecode: { immutableReferences: Record<string, { start: number }[]> } };
      }
    >
  >;
}

export function build(solc: Solc, net: Net, text: string): Built {
  const contract = generateContract(net);
  const [{ path, names }, lines] = [contract, new Lines(text)];
  const sources = { [path]: contract.source.text };
  const { artifact, messages } = compile(solc, { sources, path, name: names.contract });
  if (!artifact) throw new Error(`The contract does not compile. ${messages[0]?.message}`);
  const outputs = {
    [path]: { "": ["ast"], [names.contract]: ["storageLayout", "evm.deployedBytecode.immutableReferences"] },
  };
  const details = JSON.parse(
    solc.compile(JSON.stringify(standardInput(sources, artifact.compiler.settings.viaIR, outputs))),
  ) as Details;
  const own = details.contracts[path]?.[names.contract];
  const declarations = details.sources[path]?.ast.nodes.flatMap(({ nodes = [] }) => nodes) ?? [];
  const uses = own?.evm.deployedBytecode.immutableReferences ?? {};
  return {
    contract,
    artifact,
    storage: own?.storageLayout.storage ?? [],
    types: own?.storageLayout.types ?? {},
    immutables: new Map(
      declarations.flatMap(({ id, name = "" }) =>
        uses[id] ? [[name, uses[id].map(({ start }) => start)] as const] : [],
      ),
    ),
    lineOf: (span) => lines.locate(span.start).line,
  };
}

const WORD = 64;
const digitOf = (byte: number) => 2 + 2 * byte;

/** Whether it is this contract's code, but for the values of its immutables and for the hash of its source at the end. */
export function isCodeOf({ artifact: { deployedBytecode }, immutables }: Built, code: string): boolean {
  if (code.length !== deployedBytecode.length) return false;
  const blanked = [...immutables.values()]
    .flat()
    .reduce(
      (text, start) => text.slice(0, digitOf(start)) + "0".repeat(WORD) + text.slice(digitOf(start) + WORD),
      code.toLowerCase(),
    );
  const metadata = 2 * (parseInt(deployedBytecode.slice(-4), 16) + 2);
  return blanked.slice(0, -metadata) === deployedBytecode.slice(0, -metadata);
}

/** Nothing, if the code never uses it. */
export function immutableIn({ immutables }: Built, code: string, name: string): bigint | undefined {
  const [start] = immutables.get(name) ?? [];
  return start === undefined ? undefined : BigInt(`0x${code.slice(digitOf(start), digitOf(start) + WORD)}`);
}
