// Values between a form, the net and the ABI.
import { type AbiParameter, decodeAbiParameters, type Hex, isAddress } from "viem";
import type { Actors } from "../analysis/search/actors";
import { emptyValue, partType, type Type, typeName, type Value } from "../net/types";
import { BadValue, readValue } from "../play/values";

export interface Input {
  name: string;
  type: string;
  description?: string;
  /** Only shown. Nothing is sent that was not typed. */
  example?: string;
}

/** The one account that has a name on a real chain. */
export const actorsWith = (account: string): Actors => ({
  deployer: account,
  users: [account],
  stranger: account,
  accounts: new Map(),
  parties: [],
  everyone: new Map([["me", account]]),
  keys: new Map(),
});

/** `faults` are by the index of the text. */
export function readInputs(
  texts: string[],
  types: Type[],
  account: string,
): { values: Value[]; faults: Map<number, string> } {
  const faults = new Map<number, string>();
  const values = types.map((type, index) => {
    const text = texts[index] ?? "";
    const mistyped =
      type.kind === "string"
        ? undefined
        : text.match(/0x[\da-f]{40}\b/gi)?.find((address) => !isAddress(address) && !isBytes(type));
    try {
      if (mistyped) throw new BadValue("Its capital letters do not fit its checksum, so a digit may be wrong.");
      return readValue(text, type, actorsWith(account));
    } catch (thrown) {
      if (!(thrown instanceof BadValue)) throw thrown;
      faults.set(index, thrown.message);
      return emptyValue(type);
    }
  });
  return { values, faults };
}

const isBytes = ({ kind }: Type) => kind === "bytes" || kind === "fixedBytes";

function parameterOf(type: Type): AbiParameter {
  if (type.kind === "struct") return { type: "tuple", components: type.fields.map((field) => parameterOf(field.type)) };
  if (type.kind !== "array") return { type: typeName(type) };
  const element = parameterOf(type.element);
  return { ...element, type: `${element.type}[]` };
}

function fromAbi(value: unknown, type: Type): Value {
  if (Array.isArray(value)) return value.map((part, index) => fromAbi(part, partType(type, index)));
  if (type.kind === "integer") return BigInt(value as number | bigint);
  return typeof value === "string" && type.kind !== "string" ? value.toLowerCase() : (value as Value);
}

/** Nothing, if the data is not of these types. */
export function decodedAs(types: Type[], data: string): Value[] | undefined {
  try {
    const values: readonly unknown[] = decodeAbiParameters(types.map(parameterOf), data as Hex);
    return types.map((type, index) => fromAbi(values[index], type));
  } catch {
    return undefined;
  }
}
