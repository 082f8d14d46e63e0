import { keccak } from "../../net/hash";
import type { AbiItem, AbiParameter } from "../solc";

function typeOf({ type, components = [] }: AbiParameter): string {
  return type.replace(/^tuple/, () => `(${components.map(typeOf).join()})`);
}

const signatureOf = ({ name, inputs = [] }: Pick<AbiItem, "name" | "inputs">) =>
  `${name}(${inputs.map(typeOf).join()})`;

export const selectorOf = (item: Pick<AbiItem, "name" | "inputs">) => keccak(signatureOf(item)).slice(0, 10);

const PANIC = selectorOf({ name: "Panic", inputs: [{ name: "code", type: "uint256" }] });

const PANIC_CAUSES: Record<string, string> = { "11": "overflow", "12": "division by zero", "32": "index out of range" };

/** Gives the name of the error that some revert data starts with, or of the event that has some topic. */
export function namer(abi: AbiItem[]): (hash: string) => string {
  const names = new Map(abi.map((item) => [selectorOf(item), item.name]));
  return (hash) => {
    if (hash.startsWith(PANIC)) return `Panic (${PANIC_CAUSES[hash.slice(-2)] ?? `code 0x${hash.slice(-2)}`})`;
    return names.get(hash.slice(0, 10)) ?? (hash === "0x" ? "no reason" : hash.slice(0, 10));
  };
}
